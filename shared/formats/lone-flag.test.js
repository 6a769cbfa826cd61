import { expect, test } from 'vitest';
import { pathToLoneFlag } from './lone-flag.ts';

test.each([
  [{ status: 200, features: { promo: false } }, undefined],
  [{ enabled: true, flags: { promo: false } }, undefined],
  [{ promo: false, chat: true }, undefined],
  [{ promo: false }, undefined],
  [false, []],
  [{ name: 'promo', enabled: false }, []],
  [{ data: { isFeatureEnabled: false } }, ['data', 'isFeatureEnabled']],
  [{ result: { data: { variant: 'a' } } }, ['result', 'data']],
])('the one flag of %j is at %j', (answer, path) => {
  expect(pathToLoneFlag(JSON.stringify(answer))).toEqual(path);
});
