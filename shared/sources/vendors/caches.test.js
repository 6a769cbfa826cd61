import { expect, test } from 'vitest';
import { toOverrides, vendorNamed } from '../../testing/vendor.js';
import { cachePolicy } from './caches.ts';
import { flightRows } from './flight.ts';
import { findInText, hasMark } from './forms.ts';
import { PayloadPatcher } from './patcher.ts';

/** The cache rule of a page with these overrides, and the way to fetch a payload there. */
function open(name, values) {
  const hook = {
    record: { overrides: [] },
    overrides: new Map([[`vendor:${name}`, toOverrides(values)]]),
  };
  const patcher = new PayloadPatcher(hook);
  const { read, write } = cachePolicy(hook, patcher);
  const through = (step) => (key, data) =>
    JSON.parse(step(`localStorage:${key}`, JSON.stringify(data)));
  const fetch = (body) =>
    JSON.parse(patcher.fetched(vendorNamed(name).protocol, JSON.stringify(body)));
  return { hook, fetch, read: through(read), write: through(write) };
}

test.each([
  ['ld:user', 'ann'],
  ['ld:pin', '{"value":1234}'],
  ['ld:env:$diagnostics', '{"streamInits":[]}'],
  ['amp-exp-consent', '{"analytics":true}'],
  ['EXP_sentences', '["hello"]'],
  ['ph_abc_posthog', '{"distinct_id":"ann"}'],
  ['gbFeaturesCache', '["a"]'],
  ['unleash:repository:repo', '["a"]'],
  ['form', '{"features":{"promo":{"label":"Promo","defaultValue":true}}}'],
  ['a'.repeat(40), btoa('a token that the app has stored')],
])('%s = %s is no cache', (key, text) => {
  expect(findInText(text, key).matches).toEqual([]);
});

const darkly = (value, version = 1) => ({ promo: { value, version } });

test('a cache keeps up with the vendor while its flag is overridden', () => {
  const { fetch, read, write } = open('launchdarkly', { promo: true });
  expect(read('ld:env:ann', darkly(false))).toEqual(darkly(true));
  expect(write('ld:env:ann', fetch(darkly(true, 2)))).toEqual(darkly(true, 2));
  expect(write('ld:env:ann', fetch(darkly(false, 3)))).toEqual(darkly(false, 3));
});

test('each user’s entry keeps that user’s value', () => {
  const { fetch, read, write } = open('launchdarkly', { promo: true });
  expect(write('ld:env:ann', fetch(darkly(false)))).toEqual(darkly(false));
  expect(write('ld:env:bob', read('ld:env:bob', darkly(true)))).toEqual(darkly(true));
  expect(write('ld:env:ann', darkly(true))).toEqual(darkly(false));
});

test('so does each user’s part of one entry', () => {
  const { fetch, read, write } = open('reflag', { promo: true });
  const flags = (isEnabled) => ({ promo: { key: 'promo', targetingVersion: 1, isEnabled } });
  const key = '__reflag_fetched_flags';
  const cached = read(key, {
    ann: { flags: flags(true), staleAt: 1 },
    bob: { flags: flags(true), staleAt: 1 },
  });
  const bob = { flags: fetch({ features: flags(false) }).features, staleAt: 2 };
  expect(write(key, { ...cached, bob })).toEqual({
    ann: { flags: flags(true), staleAt: 1 },
    bob: { flags: flags(false), staleAt: 2 },
  });
});

test('rules come back, an added flag goes, and a reset in the meantime changes neither', () => {
  const { hook, fetch, write } = open('growthbook', { promo: true, added: true });
  const data = {
    features: { promo: { defaultValue: false, rules: [{ force: 1 }] } },
    dateUpdated: 'x',
  };
  const seen = fetch(data);
  hook.overrides = new Map();
  expect(write('mine', [['key', { data: seen }]])).toEqual([['key', { data }]]);
});

test('a value that the SDK got some other way is stored as it is', () => {
  const { read, write } = open('launchdarkly', { promo: 'list' });
  read('ld:env:ann', darkly('grid'));
  expect(write('ld:env:ann', darkly('cards', 2))).toEqual(darkly('cards', 2));
});

test('the rows of a Server Components stream are found across scripts, and text by its bytes', () => {
  const push = (text) => `self.__next_f.push(${JSON.stringify([1, text])})`;
  const scripts = ['other()', push('1:I[7]\n2:T7,größe3:{"a"'), push(':1}\n')];
  expect(flightRows(scripts)).toEqual(['[7]', 'größe', '{"a":1}']);
});

test('a flag of Unleash’s that is turned off is left out, and its cache keeps it in its place', () => {
  const { fetch, read, write } = open('unleash', { promo: false });
  const toggle = (name) => ({ name, enabled: true, variant: { name: 'disabled', enabled: false } });
  const [own, seen] = [['a', 'promo', 'z'].map(toggle), ['a', 'z'].map(toggle)];
  const key = 'unleash:repository:repo';
  expect(fetch({ toggles: own }).toggles).toEqual(seen);
  expect(write(key, seen)).toEqual(own);
  expect(write('mine', [toggle('other')])).toEqual([toggle('other')]);
  expect(read(key, own)).toEqual(seen);
  expect(write(key, fetch({ toggles: seen }).toggles)).toEqual(seen);
});

test('GrowthBook’s payload is worth a look however it starts, and other code with its word is not', () => {
  const starts = [{ defaultValue: 1 }, {}, { rules: [{ force: 2 }], defaultValue: 1 }, null];
  for (const first of starts) {
    const payload = { features: { first, promo: { defaultValue: false } }, dateUpdated: 'today' };
    for (const text of [
      JSON.stringify(payload, null, 2),
      JSON.stringify([JSON.stringify(payload)]),
    ])
      expect(findInText(text).matches).toHaveLength(1);
  }
  expect(hasMark('get("a", {defaultValue: ""})')).toBe(false);
});
