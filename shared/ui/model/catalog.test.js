import { expect, test } from 'vitest';
import { openSession } from '../../testing/open-session.js';

const namesIn = async (entries, globals) =>
  (await openSession(entries, globals)).session.page.catalog.rows.map(({ name }) => name);

test.each([
  'FLAGS',
  'myapp:featureFlags',
  'feature_toggles',
  'APP.FEATURES',
  'featureflags',
  'ff_overrides',
  'dev-toggles-v2',
])('finds flags under the key %s', async (key) =>
  expect(await namesIn({ [key]: '{"promo":true}' })).toEqual(['promo']),
);

test.each([
  ['featureFlags', '{"layout":"grid"}', ['layout']],
  ['flags', '{"promo":false,"layout":"grid","pageSize":20}', ['promo', 'layout', 'pageSize']],
  ['flags', 'a1; b-2', ['a1', 'b-2']],
  ['flags', 'promo', ['promo']],
  [
    'flags',
    '[{"id":"7","flagKey":"a","is_enabled":true},{"Name":"b","status":"enabled"}]',
    ['a', 'b'],
  ],
  ['cache', '{"flags":{"a":{"id":1,"enabled":true,"value":"blue"}}}', ['a', 'a.value']],
  ['features', '["2fa","ai","new/cart"]', ['2fa', 'ai', 'new/cart']],
  ['flags', '{"enabled":true,"promo":false}', ['enabled', 'promo']],
  ['flags', '{"chat":{"enabled":true,"description":"x","rollout":5}}', ['chat', 'chat.rollout']],
  [
    'flags',
    '[{"feature":{"name":"a"},"enabled":true,"feature_state_value":"x"}]',
    ['a', 'a.value'],
  ],
  ['flags', '{"state":{"promo":true},"version":0}', ['promo']],
  ['persist:flags', '{"promo":"true","_persist":"{\\"rehydrated\\":true}"}', ['promo']],
  ['store', '{"user":{"admin":false,"features":["promo"]}}', ['promo']],
])('%s = %s holds %j', async (key, text, names) =>
  expect(await namesIn({ [key]: text })).toEqual(names),
);

test.each([
  ['flags', '["pe","cl","ar"]'],
  ['flags', '["Peru","New Zealand"]'],
  ['flags', '{"pe":"/pe.png","cl":"/cl.png"}'],
  ['flags', '{"pe":{"name":"Peru","png":"/pe.png","landlocked":false}}'],
  ['flags', '[{"name":"Peru","value":"pe"}]'],
  ['flags', '🇵🇪,🇨🇱'],
  ['flags', '[0,1,0,0]'],
  ['flags', 'gi'],
  ['flags', 'a:true,b:false'],
  ['flags', 'undefined'],
  ['flags', '[object Object]'],
  ['flags', '0x1f'],
  ['flags', '4,8,15'],
  ['features', '[{"type":"Feature","id":"a","geometry":{"coordinates":[0,1]}}]'],
  ['features', '{"type":"FeatureCollection","features":[]}'],
  ['feature_seen_at', '1766000000'],
])('%s = %s is passed over, by name', async (key, text) => {
  const { rows, passedOver } = (await openSession({ [key]: text })).session.page.catalog;
  expect(rows).toEqual([]);
  expect(passedOver).toEqual([{ source: `localStorage:${key}`, reason: expect.any(String) }]);
});

test('other keys and globals are not mentioned', async () => {
  const { session } = await openSession(
    { featured: '{"a":true}', token: 'abc' },
    { envelope: { a: true }, state: { b: true } },
  );
  expect([session.page.catalog.rows, session.page.catalog.passedOver]).toEqual([[], []]);
});

test('only a list of features becomes switches', async () => {
  const __ENV = {
    HOSTS: 'a,b',
    FEATURES: '',
    ENABLED_FEATURES: 'solo',
    FEATURE_FLAGS_URL: '/x',
    FEATURE_X: 'beta',
  };
  expect(await namesIn({}, { __ENV })).toEqual(['HOSTS', 'solo', 'FEATURE_FLAGS_URL', 'FEATURE_X']);
});

test('reads flags 32 levels down', async () => {
  const flags = `${'{"a":'.repeat(32)}true${'}'.repeat(32)}`;
  expect(await namesIn({ flags })).toEqual([Array(32).fill('a').join('.')]);
});
