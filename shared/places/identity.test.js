import { expect, test } from 'vitest';
import { ALL_SOURCES } from '../sources/all.ts';
import { kindOf } from '../sources/kind.ts';
import { areAlike, flagKeyOf, identityIn, respell } from './identity.ts';

const at = (source, path) =>
  flagKeyOf(identityIn(kindOf(ALL_SOURCES, source), { source, path: path.split(' ') }));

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
])('%s %s is no other place’s flag', (source, path) => {
  expect(at(source, path)).toBeUndefined();
});

test('a vendor’s flag is also in its bootstraps, and nowhere else', () => {
  expect(at('vendor:posthog@window:boot › given', 'promo')).toBe(at('vendor:posthog', 'promo'));
  expect(at('vendor:statsig', 'promo')).not.toBe(at('vendor:posthog', 'promo'));
  expect(at('vendor:posthog', 'featureFlags promo')).not.toBe('featureflags\0promo');
});

test.each([
  ['a b', 'a b c d', true],
  ['a b c d e', 'a b c d f g', true],
  ['a b', 'a c', false],
])('whether collections of %s and of %s are plainly one', (names, others, areOne) => {
  expect(areAlike(new Set(names.split(' ')), new Set(others.split(' ')))).toBe(areOne);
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
