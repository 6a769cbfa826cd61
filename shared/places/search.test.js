import { expect, test } from 'vitest';
import { toRaw } from '../formats/json.ts';
import { ALL_SOURCES } from '../sources/all.ts';
import { kindOf } from '../sources/kind.ts';
import { findFollowers } from './search.ts';

const override = (source, path, more) => ({ source, path, value: 'true', at: 1, ...more });
const BY_NAME = override('byName:any', ['promo']);
const CHOSEN = override('response:/data/', ['props', 'features', 'promo']);
const EVERYWHERE = { ...CHOSEN, isEverywhere: true };

function pathsFor(leader, source, data) {
  const json = JSON.stringify(data);
  const raw = source.includes('Storage:') ? toRaw(json) : json;
  const naming = kindOf(ALL_SOURCES, source).naming?.(source);
  const reach = { naming, isForNamesOnly: source.startsWith('window:') };
  return findFollowers([leader], source, raw, reach).map(({ path }) => path.join('.'));
}

test.each([
  ['response:/api/messages/1', { flags: ['seen', 'answered'] }],
  ['response:/api/products/7', { features: ['waterproof'] }],
  ['response:/api/projects/acme7/features', ['chat']],
  ['response:/api/tenant', { features: ['chat'] }],
  ['response:/api/me', { lastMail: { flags: ['seen'] } }],
  ['response:/graphql#Profile', { data: { user: { features: ['chat'] } } }],
  ['localStorage:draft:12', { flags: ['unsent'] }],
  ['window:__INITIAL_STATE__', { listing: { features: ['garden'] } }],
])('a name joins no list in %s, as in %j', (source, data) => {
  expect(pathsFor(BY_NAME, source, data)).toEqual([]);
});

test.each([
  ['localStorage:flags', ['chat'], 'promo'],
  ['response:/api/me', { features: ['chat'] }, 'features.promo'],
  ['response:/api/v2/users/me', { features: ['chat'] }, 'features.promo'],
  ['response:/config.json', { enabledFeatures: ['chat'] }, 'enabledFeatures.promo'],
  [
    'response:/graphql#Me',
    { data: { viewer: { features: ['chat'] } } },
    'data.viewer.features.promo',
  ],
  ['window:__INITIAL_STATE__', { featureFlags: ['chat'] }, 'featureFlags.promo'],
])('a name joins the list in %s, as in %j', (source, data, path) => {
  expect(pathsFor(BY_NAME, source, data)).toEqual([path]);
});

test('a name sets a key that exists, in any record', () => {
  const tenant = { features: { promo: false } };
  expect(pathsFor(BY_NAME, 'response:/api/tenants/2', tenant)).toEqual(['features.promo']);
});

test.each([
  [CHOSEN, 'response:/data/cart', { props: { features: { promo: false } } }, []],
  [EVERYWHERE, 'response:/data/cart', { features: { promo: false } }, ['features.promo']],
  [EVERYWHERE, 'localStorage:app', { features: { promo: false } }, ['features.promo']],
  [EVERYWHERE, 'window:app', { features: { promo: false } }, []],
  [EVERYWHERE, 'response:/data/cart', { experiments: { promo: false } }, []],
  [EVERYWHERE, 'response:/data/cart', { features: { chat: true } }, []],
  [EVERYWHERE, 'response:/api/me', { features: ['chat'] }, []],
  [EVERYWHERE, 'response:/api/teams', [{ features: { promo: false } }], []],
])(
  'only Override everywhere goes on, and only to the same key: %#',
  (leader, source, data, paths) => {
    expect(pathsFor(leader, source, data)).toEqual(paths);
  },
);
