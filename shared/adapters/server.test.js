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
