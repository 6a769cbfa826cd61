import { expect, test } from 'vitest';
import { keyOf, respell } from './identity.ts';

const at = (source, path) => keyOf({ source, path: path.split(' ') });

test.each([
  ['response:/api/me', 'user feature_flags promo'],
  ['response:/graphql#Header', 'data viewer featureFlags promo'],
  ['localStorage:featureFlags', 'promo'],
  ['window:app', 'FEATURE_FLAGS promo enabled'],
])('%s %s is featureFlags.promo', (source, path) => {
  expect(at(source, path)).toBe('featureflags\0promo');
});

test.each([
  ['response:/api/teams', 'teams [0] featureFlags promo'],
  ['window:wiki', 'types png featureFlags promo'],
  ['response:/config.json', 'promo'],
  ['vendor:posthog', 'featureFlags promo'],
])('%s %s is no other place’s flag', (source, path) => {
  expect(at(source, path)).toBeUndefined();
});

test.each([
  ['true', '"OFF"', '"ON"'],
  ['"no"', '1', '0'],
  ['20', '"5"', '"20"'],
  ['"20"', '5', '20'],
  ['"list"', 'false', undefined],
  ['"list"', '5', undefined],
  ['true', '{"a":1}', undefined],
])('%s, where the app has %s, is %s', (value, own, spelled) => {
  expect(respell(value, { own })).toBe(spelled);
});
