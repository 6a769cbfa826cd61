import { expect, test } from 'vitest';
import { withOverrides } from './server.ts';

const FLAGS = { beta: false, LEVEL: '1', size: 20, steps: [1], theme: { hue: 1 } };
const ENABLED = { enabled: true };
const cookieOf = (json, version = 1) => `a=1; flaglet=${version}.${encodeURIComponent(json)}; z=2`;

test('takes a request, headers or the header’s text', () => {
  const cookie = cookieOf('{"beta":true,"LEVEL":"0","size":5,"steps":[],"theme":{}}');
  const request = new Request('https://shop.test', { headers: { cookie } });
  for (const input of [request, request.headers, cookie]) {
    expect(withOverrides(FLAGS, input, ENABLED)).toEqual({
      beta: true,
      LEVEL: '0',
      size: 5,
      steps: [],
      theme: {},
    });
  }
  expect(FLAGS.beta).toBe(false);
});

test('takes a plain object of headers in any case', () => {
  const headers = { Cookie: cookieOf('{"beta":true}') };
  for (const input of [headers, { headers }]) {
    expect(withOverrides(FLAGS, input, ENABLED).beta).toBe(true);
  }
});

test('names what is no request', () => {
  const headers = Promise.resolve(new Headers());
  expect(() => withOverrides(FLAGS, headers, ENABLED)).toThrow('a promise. Await it first.');
  expect(() => withOverrides(FLAGS, 5, ENABLED)).toThrow('header, but got a number.');
});

test.each([undefined, {}, { enabled: false }, { enabled: 'false' }, { enabled: 1 }])(
  'does nothing with the options %j',
  (options) => {
    expect(withOverrides(FLAGS, cookieOf('{"beta":true}'), options)).toBe(FLAGS);
  },
);

test.each([
  cookieOf('{"admin":true,"__proto__":{"admin":true}}'),
  cookieOf('{"beta":"true","LEVEL":0,"size":1e999,"steps":{},"theme":null}'),
  cookieOf('{"beta":true}', 2),
  cookieOf('{"beta":tr'),
  cookieOf('[true]'),
  'flaglet=1.%E0%A4%A',
  `not${cookieOf('{"beta":true}').slice(5)}`,
  '',
  null,
])('ignores the cookie %s', (cookie) => {
  const flags = withOverrides(FLAGS, cookie, ENABLED);
  expect(flags).toEqual(FLAGS);
  expect(flags.admin).toBeUndefined();
});

test.each([
  [[{ name: 'promo', isActive: false }], '{"promo":true}', [{ name: 'promo', isActive: true }]],
  [['promo', 'chat'], '{"promo":false,"admin":true}', ['chat']],
  [{ cart: { promo: 'off' } }, '{"cart.promo":"on"}', { cart: { promo: 'on' } }],
  [
    { promo: { enabled: false, by: 'web' } },
    '{"promo":true}',
    { promo: { enabled: true, by: 'web' } },
  ],
  [
    { cart: { promo: false } },
    '{"cart.promo":"yes","cart.admin":true}',
    { cart: { promo: false } },
  ],
])('%j with the cookie %s keeps its shape', (flags, json, expected) => {
  const before = structuredClone(flags);
  expect(withOverrides(flags, cookieOf(json), ENABLED)).toEqual(expected);
  expect(flags).toEqual(before);
});

class Plan {
  promo = false;
  get title() {
    return 'Pro';
  }
}

test.each([
  ['a map', (others) => ({ ...others, promo: false }), 'promo', (flags) => flags],
  [
    'a group',
    (others) => ({ cart: { ...others, promo: false } }),
    'cart.promo',
    ({ cart }) => cart,
  ],
  [
    'a flag’s object',
    (others) => ({ promo: { enabled: false, ...others } }),
    'promo',
    ({ promo }) => promo,
  ],
  [
    'a record',
    (others) => [{ name: 'promo', active: false, ...others }],
    'promo',
    ([first]) => first,
  ],
])(
  'values that JSON cannot hold stay as they are beside a flag in %s',
  (_where, make, name, holderIn) => {
    const others = {
      since: new Date(0),
      quota: 10n,
      seen: new Set(['ann']),
      ratio: Number.NaN,
      owner: undefined,
      check: () => true,
      plan: new Plan(),
    };
    const cookie = cookieOf(JSON.stringify({ [name]: true, since: {}, quota: 5 }));
    const holder = holderIn(withOverrides(make(others), cookie, ENABLED));
    expect(holder.promo ?? holder.enabled ?? holder.active).toBe(true);
    expect(Object.keys(holder)).toEqual(Object.keys(holderIn(make(others))));
    for (const [key, value] of Object.entries(others)) expect(holder[key], key).toBe(value);
  },
);

test('an instance of a class stays one', () => {
  const { plan } = withOverrides({ plan: new Plan() }, cookieOf('{"plan.promo":true}'), ENABLED);
  expect([plan.promo, plan.title]).toEqual([true, 'Pro']);
});
