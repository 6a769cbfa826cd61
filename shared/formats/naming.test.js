import { expect, test } from 'vitest';
import { mentionsFlags } from './naming.ts';

const inString = (key) => JSON.stringify({ text: JSON.stringify({ [key]: {} }) });

test.each(['flags', 'userFeatureFlags', 'feature_toggles', 'experimentsById', 'labs', 'publicEnv'])(
  'JSON with the key %s is worth parsing',
  (key) => expect(mentionsFlags(inString(key))).toBe(true),
);

test.each(['shortcuts/toggle-sidebar', 'Stability/Experimental', 'featured', 'flagged'])(
  'JSON with the key %s is not',
  (key) => expect(mentionsFlags(inString(key))).toBe(false),
);
