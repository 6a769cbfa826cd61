// A row shows a value only if every user gets it.
import { describe, expect, test } from 'vitest';
import { run } from '../../testing/vendor.js';

/** The row's value, or the values that rules decide among. Any of them must hold as an override. */
function shown(vendor, body, name = 'a') {
  const { own, variants, description } = run(vendor, body).rows[name];
  if (own !== null) return JSON.parse(own);
  expect(description).toContain('Rules decide');
  const choices = variants.map((variant) => JSON.parse(variant));
  for (const choice of choices) expect(run(vendor, body, { [name]: choice }).failed).toEqual([]);
  return new Set(choices);
}
const either = (...values) => new Set(values);
const BOTH = either(true, false);

test.each([
  [{}, null],
  [{ defaultValue: false, rules: [{ force: true }] }, true],
  [{ defaultValue: 1, rules: [{ condition: {}, force: 2 }, { force: 3 }] }, 2],
  [{ defaultValue: 1, rules: [{ condition: { id: 1 }, force: 2 }, { force: 2 }] }, 2],
  [{ defaultValue: false, rules: [{ condition: { id: 1 }, force: true }] }, BOTH],
  [{ defaultValue: false, rules: [{ force: true, coverage: 1 }] }, BOTH],
  [{ defaultValue: true, rules: [{ parentConditions: [{ id: 'b', gate: true }] }] }, BOTH],
  [{ defaultValue: 'x', rules: [{ variations: ['y', 'z'] }] }, either('x', 'y', 'z')],
])('GrowthBook: %j', (a, expected) => {
  expect(shown('growthbook', { features: { a } })).toEqual(expected);
});

describe('Split', () => {
  const rule = (matcher, ...shares) => ({
    matcherGroup: { matchers: [{ matcherType: 'ALL_KEYS', ...matcher }] },
    partitions: shares.map(([treatment, size]) => ({ treatment, size })),
  });
  test.each([
    [{ conditions: [rule({}, ['on', 100], ['off', 0])] }, 'on'],
    [{ conditions: [rule({}, ['on', 100])], killed: true }, 'off'],
    [{ conditions: [rule({}, ['list', 10], ['grid', 90])] }, either('list', 'grid', 'off')],
    [
      { conditions: [rule({ keySelector: { attribute: 'plan' } }, ['on', 100])] },
      either('on', 'off'),
    ],
    [{ conditions: [rule({ negate: true }, ['on', 100])] }, either('on', 'off')],
    [{ conditions: [rule({}, ['on', 100])], trafficAllocation: 50 }, either('on', 'off')],
  ])('%j', (definition, expected) => {
    const splits = [{ name: 'a', defaultTreatment: 'off', ...definition }];
    expect(shown('split', { splits, since: -1 })).toEqual(expected);
  });
});

test.each([
  [{ r: [{ c: [{}], s: { v: { b: false } } }] }, false],
  [{ r: [{ c: [{}], s: { v: { b: true } } }] }, BOTH],
  [{ p: [{ p: 100, v: { b: true } }] }, BOTH],
])('ConfigCat: %j', (rules, expected) => {
  expect(shown('configcat', { p: {}, f: { a: { t: 0, v: { b: false }, ...rules } } })).toEqual(
    expected,
  );
});

test.each([
  [[{ threshold: { percentage: 100, value: true } }], true],
  [[{ threshold: { percentage: 50, value: true } }], BOTH],
  [[{ segment: { value: true, segments: [{ constraints: [] }] } }], true],
  [[{ segment: { value: true, segments: [{ constraints: [{}] }] } }], BOTH],
])('Flipt: %j', (rollouts, expected) => {
  const flags = [{ key: 'a', type: 'BOOLEAN_FLAG_TYPE', enabled: false, rollouts }];
  expect(shown('flipt', { flags })).toEqual(expected);
});

test.each([
  [[{ variant: 'on' }], 'on'],
  [[{ conditions: [[{}]], variant: 'on' }], either('on', 'off')],
  [
    [{ bucket: { allocations: [{ distributions: [{ variant: 'on' }] }] }, variant: 'off' }],
    either('on', 'off'),
  ],
])('Amplitude: %j', (segments, expected) => {
  const variants = { on: { key: 'on' }, off: { key: 'off' } };
  expect(
    shown('amplitude', [{ key: 'a', metadata: { evaluationMode: 'local' }, variants, segments }]),
  ).toEqual(expected);
});

describe('Optimizely', () => {
  const rule = (featureEnabled, endOfRange = 10_000, more = {}) => ({
    id: 'r',
    variations: [{ id: 'v', key: featureEnabled ? 'on' : 'off', featureEnabled }],
    trafficAllocation: [{ entityId: 'v', endOfRange }],
    ...more,
  });
  test.each([
    [[rule(true), rule(false)], true],
    [[rule(true, 0)], false],
    [[rule(true, 5000)], BOTH],
    [[rule(true, 10_000, { audienceIds: ['1'] }), rule(false)], BOTH],
  ])('%j', (experiments, expected) => {
    const featureFlags = [
      { id: 'f', key: 'a', rolloutId: 'all', experimentIds: [], variables: [] },
    ];
    const datafile = {
      featureFlags,
      experiments: [],
      groups: [],
      rollouts: [{ id: 'all', experiments }],
    };
    expect(shown('optimizely', datafile)).toEqual(expected);
  });
});

describe('Featurevisor', () => {
  const all = { segments: '*', percentage: 100_000 };
  test.each([
    [{ traffic: [all] }, true],
    [{ traffic: [] }, false],
    [{ traffic: [{ ...all, percentage: 50_000 }] }, BOTH],
    [{ traffic: [{ ...all, segments: 'staff' }] }, BOTH],
    [{ traffic: [all], required: ['b'] }, BOTH],
    [{ traffic: [], force: [{ segments: '*', enabled: true }] }, true],
  ])('%j', (feature, expected) => {
    expect(shown('featurevisor', { features: { a: { bucketBy: 'id', ...feature } } })).toEqual(
      expected,
    );
  });

  test('version 1’s variables go by their keys, and rules may decide one alone', () => {
    const variables = [{ key: 'steps', value: 2, overrides: [{ segments: 'staff', value: 3 }] }];
    const features = [
      {
        key: 'checkout',
        bucketBy: 'id',
        traffic: [{ ...all, allocation: [{ variation: 'new', range: [0, 100_000] }] }],
        variations: [{ value: 'new', variables }],
        variablesSchema: [
          { key: 'colour', defaultValue: 'red' },
          { key: 'steps', defaultValue: 1 },
        ],
      },
    ];
    const names = ['checkout', 'checkout.colour', 'checkout.steps'];
    expect(names.map((name) => shown('featurevisor', { features }, name))).toEqual([
      'new',
      'red',
      either(2, 3),
    ]);
  });
});
