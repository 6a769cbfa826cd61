import { describe, expect, test } from 'vitest';
import { run, toOverrides, vendorNamed } from '../../testing/vendor.js';
import { pathOf } from './address.ts';
import { VENDORS } from './all.ts';
import { describePayload, flagsOf } from './flags.ts';
import { patchPayload } from './payload.ts';
import { PROTOCOLS } from './protocols.ts';

const statsig = (gates = {}, configs = {}) => {
  const entries = (values) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { name, value }]));
  return { has_updates: true, feature_gates: entries(gates), dynamic_configs: entries(configs) };
};

/** Each vendor's payload when it has no flags. */
const EMPTY = {
  launchdarkly: {},
  posthog: { flags: {} },
  growthbook: { features: {} },
  statsig: statsig(),
  split: { ff: { d: [], s: -1, t: 1 } },
  optimizely: { featureFlags: [], experiments: [], groups: [], rollouts: [] },
  configcat: { p: {} },
  amplitude: {},
  devcycle: { variables: {} },
  firebase: { state: 'NO_TEMPLATE' },
  ofrep: { flags: [] },
  flipt: { flags: [] },
  reflag: { features: {} },
  featurevisor: { features: {} },
  unleash: { toggles: [] },
  flagsmith: [],
};

test('the hook and the list know the same vendors', () => {
  expect(PROTOCOLS).toEqual(VENDORS.map(({ protocol }) => protocol));
  expect(PROTOCOLS.map(({ name }) => name)).toEqual(Object.keys(EMPTY).sort());
});

describe.each(Object.entries(EMPTY))('%s', (name, empty) => {
  const { protocol } = vendorNamed(name);

  test('takes a flag that it lacks, and then turns it off', () => {
    const on = run(name, empty, { promo: true });
    expect([on.rows, on.failed]).toEqual([{}, []]);
    const off = run(name, on.body, { promo: false });
    expect([Object.keys(off.rows), off.failed]).toEqual([['promo'], []]);
  });

  test('with no overrides, hands on the very text', () => {
    const text = JSON.stringify(empty, null, 2);
    expect(patchPayload(protocol, text, []).seen).toBe(text);
  });

  test('does not understand other JSON', () => {
    const other = { promo: { on: true } };
    const bodies = [
      null,
      7,
      'text',
      { error: 'no' },
      [{ name: 'promo' }],
      { flags: other, features: other },
    ];
    for (const text of ['<html>', ...bodies.map((body) => JSON.stringify(body))])
      expect(() => patchPayload(protocol, text, []), text).toThrow();
  });

  test('one odd flag costs only that flag', () => {
    const { body } = run(name, empty, { promo: true });
    const group = protocol.groups(body)[0];
    if (Array.isArray(group)) group.unshift(null, { key: 'odd', name: 'odd' });
    else Object.assign(group, { odd: { nothing: [] }, none: null });
    const { rows, failed } = run(name, body, { promo: false });
    expect([rows.promo.name, failed]).toEqual(['promo', []]);
  });

  test('passes over null, and a path through a prototype', () => {
    const { body } = run(name, empty, {
      promo: null,
      '__proto__.on': true,
      ['__proto__']: { on: true },
    });
    expect(describePayload(vendorNamed(name), JSON.stringify(body)).flags).toEqual([]);
    expect({}.on).toBeUndefined();
  });
});

describe('values', () => {
  test('true is said in a flag’s own words', () => {
    const { body, rows, failed } = run(
      'launchdarkly',
      { promo: { value: 'off' } },
      { promo: true },
    );
    expect([body.promo.value, rows.promo.canBeOff, failed]).toEqual(['on', true, []]);
  });

  test('Firebase gets text for every type, and its “1” is a number', () => {
    const entries = { promo: 'false', size: '1', theme: '{}' };
    const values = { promo: true, size: 2, theme: { dark: true } };
    const { body, rows, failed } = run('firebase', { state: 'UPDATE', entries }, values);
    expect(body.entries).toEqual({ promo: 'true', size: '2', theme: '{"dark":true}' });
    expect([rows.size.isCount, rows.promo.isCount, failed]).toEqual([true, false, []]);
  });

  test('turning a flag off takes away its variant in PostHog and Unleash', () => {
    const flags = { layout: { key: 'layout', enabled: true, variant: 'grid' } };
    expect(run('posthog', { flags }, { layout: false }).body.flags.layout).toMatchObject({
      enabled: false,
      variant: null,
    });
    const toggles = [{ name: 'layout', enabled: true, variant: { name: 'grid', enabled: true } }];
    expect(run('unleash', { toggles }, { layout: false })).toMatchObject({
      body: { toggles: [] },
      failed: [],
    });
  });

  test('a payload has a row of its own', () => {
    const variant = { name: 'grid', enabled: true, payload: { type: 'string', value: 'a' } };
    const bodies = {
      unleash: { toggles: [{ name: 'layout', enabled: true, variant }] },
      amplitude: { layout: { key: 'grid', value: 'grid', payload: 'a' } },
      reflag: { features: { layout: { isEnabled: true, config: { key: 'grid', payload: 'a' } } } },
    };
    for (const [name, body] of Object.entries(bodies)) {
      const { rows, failed } = run(name, body, { 'layout.payload': 'b', 'layout.other': 1 });
      expect([Object.keys(rows), failed], name).toEqual([
        ['layout', 'layout.payload'],
        ['layout.other'],
      ]);
    }
  });

  test('Flagsmith keeps a value when its flag is turned on', () => {
    const flags = [{ feature: { name: 'layout' }, enabled: false, feature_state_value: 'grid' }];
    const { body, rows } = run('flagsmith', { flags }, { layout: true });
    expect(body.flags[0]).toMatchObject({ enabled: true, feature_state_value: 'grid' });
    expect(rows.layout.description).toBe('The flag is off');
  });

  test('an override replaces OFREP’s error', () => {
    const flags = [{ key: 'promo', errorCode: 'GENERAL' }];
    const { body, rows } = run('ofrep', { flags }, { promo: true });
    expect([body.flags, rows]).toEqual([[{ key: 'promo', value: true }], {}]);
  });

  test('GrowthBook’s encrypted payload is not understood', () => {
    expect(() => run('growthbook', { features: {}, encryptedFeatures: 'a.b' })).toThrow();
  });
});

describe('rules', () => {
  test('Flipt’s variant keeps its attachment', () => {
    const variant = { id: '2', key: 'list', attachment: '{"a":1}' };
    const flags = [{ key: 'layout', enabled: true, rules: [{ distributions: [{ variant }] }] }];
    expect(run('flipt', { flags }, { layout: 'list' }).body.flags[0]).toMatchObject({
      rules: [],
      defaultVariant: variant,
    });
  });

  test('Featurevisor’s variable leaves in place who gets the flag', () => {
    const force = [{ segments: 'staff', enabled: true }];
    const { body } = run(
      'featurevisor',
      { features: { a: { bucketBy: 'id', traffic: [], force } } },
      { 'a.size': 2 },
    );
    expect(body.features.a.force).toEqual([
      { segments: 'staff', enabled: true, variables: { size: 2 } },
      { segments: '*', variables: { size: 2 } },
    ]);
  });

  test('Optimizely’s sole variable may be the word “on”', () => {
    const variables = [{ id: '1', key: 'mode', type: 'string', defaultValue: 'auto' }];
    const rule = { id: 'r', variations: [{ key: 'on', featureEnabled: true }] };
    const datafile = {
      ...EMPTY.optimizely,
      featureFlags: [{ id: 'f', key: 'sound', rolloutId: 'all', experimentIds: [], variables }],
      rollouts: [{ id: 'all', experiments: [rule] }],
    };
    const { rows, failed } = run('optimizely', datafile, { sound: 'on' });
    expect([Object.keys(rows), rows.sound.own, failed]).toEqual([['sound'], '"auto"', []]);
  });
});

describe('Statsig', () => {
  const { hash } = vendorNamed('statsig').protocol;

  test('a hashed row answers to its name, and takes it from an override', () => {
    const body = statsig({ [hash('promo')]: false });
    expect(run('statsig', body).rows[hash('promo')].answersTo('promo')).toBe(true);
    const { rows, failed } = run('statsig', body, { promo: true });
    expect([Object.keys(rows), failed]).toEqual([['promo'], []]);
  });

  test('a gate and a config may share a name', () => {
    const body = statsig({ sale: false }, { sale: { size: 1, dark: true } });
    const result = run('statsig', body, { sale: true, 'sale.size': 2 });
    expect(Object.keys(result.rows)).toEqual(['sale', 'sale.size', 'sale.dark']);
    expect(result.body).toEqual(statsig({ sale: true }, { sale: { size: 2, dark: true } }));
  });

  test('text fits neither a gate nor a config of several parameters', () => {
    const body = statsig({ a: false }, { b: { x: 1, y: 2 } });
    expect(run('statsig', body, { a: 'text', b: 'text' })).toMatchObject({
      body,
      failed: ['a', 'b'],
    });
  });

  test('a sole parameter has one row by either path', () => {
    const body = statsig({}, { layout: { name: 'grid' } });
    const { rows, failed } = run('statsig', body, { 'layout.name': 'list' });
    expect([rows.layout, failed]).toEqual([undefined, []]);
    expect(Object.keys(run('statsig', body, { layout: 'list' }).rows)).toEqual(['layout']);
  });
});

describe('changes', () => {
  test.each([
    ['split', { ff: { d: [], s: 5, t: 5 } }],
    ['statsig', { has_updates: false }],
    ['launchdarkly', { key: 'tick', value: 1, version: 2 }, 'patch'],
  ])('%s gets no new flag in a payload of changes', (name, body, event) => {
    expect(run(name, body, { promo: true }, event).body).toEqual(body);
  });

  test('a deleted flag leaves the list, but not the SDK while it is overridden', () => {
    const vendor = vendorNamed('launchdarkly');
    const payloads = [
      [{ a: { value: 1 }, b: { value: 1 } }, 'put'],
      [{ key: 'a', version: 2 }, 'delete'],
      [{ key: 'b', version: 2 }, 'delete'],
    ].map(([body, event]) => {
      const own = JSON.stringify(body);
      return { own, event, ...patchPayload(vendor.protocol, own, toOverrides({ a: 5 }), event) };
    });
    const notes = { payloads: new Map([['env', payloads]]) };
    expect(flagsOf(vendor, notes, 'own')).toEqual([]);
    expect(flagsOf(vendor, notes, 'seen')).toEqual([{ name: 'a', value: 5 }]);
  });
});

test.each([
  ['https://shop.test/api/frontend#top', 'unleash'],
  ['https://shop.test/config_v6.json', 'configcat'],
  ['http://api/frontend', undefined],
  ['https://shop.test/orders#/splitChanges?', undefined],
])('a vendor is known by the path and query alone: %s', (href, name) => {
  const path = pathOf(new URL(href));
  expect(PROTOCOLS.find(({ address }) => address.test(path))?.name).toBe(name);
});
