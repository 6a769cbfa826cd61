import { expect, test } from 'vitest';
import { findLinkText, printLink, withoutLink } from './link.ts';

test.each([
  ['/#?flaglet=x', 'x', '/'],
  ['/#/cart?step=2&flaglet=x', 'x', '/#/cart?step=2'],
  ['/#/cart?flaglet=x&step=2', 'x', '/#/cart?step=2'],
  ['/#?flaglet=x&step=2', 'x', '/#?step=2'],
  ['/?flaglet=x#', undefined, '/?flaglet=x#'],
])('%s holds %s, and is %s without it', (url, payload, rest) => {
  expect(findLinkText(url)).toBe(payload);
  expect(withoutLink(url)).toBe(rest);
});

test('an address may be full of number signs', () => {
  const url = `/${'#'.repeat(1_000_000)}`;
  expect(findLinkText(url)).toBeUndefined();
  expect(withoutLink(printLink(url, []))).toBe(url);
});
