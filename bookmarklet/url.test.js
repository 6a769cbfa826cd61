import { expect, test } from 'vitest';
import { toBookmarkletUrl } from './url.ts';

test('the browser stores the URL as it is, and decodes it to the code', () => {
  const code = 'a?"100%20 #<é😀>":`\n`';
  const url = toBookmarkletUrl(code, 100);
  expect(new URL(url).href).toBe(url);
  expect(decodeURIComponent(url)).toBe(`javascript:${code};void 0`);
});

test('refuses to pass its budget', () => {
  expect(toBookmarkletUrl('a'.repeat(64_982), 65_000)).toHaveLength(65_000);
  expect(() => toBookmarkletUrl('a'.repeat(64_983), 65_000)).toThrow('the limit is 65000');
});
