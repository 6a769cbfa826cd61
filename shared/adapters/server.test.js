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
