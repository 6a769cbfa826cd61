import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { likelyPaths } from './likely-paths.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A window with some globals, and a function that reads it and counts the values looked at. */
function pageWith(count) {
  let looks = 0;
  const counting = {
    getOwnPropertyDescriptor(target, key) {
      looks++;
      return Reflect.getOwnPropertyDescriptor(target, key);
    },
  };
  const win = Object.defineProperty({}, 'document', { value: {} });
  for (let n = 0; n < count; n++) win[`module${n}`] = new Proxy({ id: n }, counting);
  function read() {
    looks = 0;
    const paths = [...new Set(likelyPaths({ win }).map((path) => path.join('.')))];
    return { paths, looks };
  }
  return { win, read };
}

test('on an ordinary page, each reading is up to date', () => {
  const { win, read } = pageWith(100);
  win.early = { flags: {} };
  expect(read().paths).toEqual(['early.flags']);
  delete win.early;
  win.late = { flags: {} };
  expect(read().paths).toEqual(['late.flags']);
});

test('on a crowded page, later readings share a search, and lose nothing meanwhile', () => {
  const { win, read } = pageWith(6000);
  win.early = { flags: {} };
  const first = read();
  expect(first.paths).toEqual(['early.flags']);

  win.late = { flags: {} };
  const later = Array.from({ length: 6 }, read);
  for (const { paths, looks } of later) {
    expect(paths).toContain('early.flags');
    expect(looks).toBeLessThan(first.looks / 2);
  }
  expect(later.at(-1).paths).toEqual(['early.flags', 'late.flags']);
});

test('a reading after a long pause searches everything again', () => {
  const { win, read } = pageWith(6000);
  read();
  read();
  win.late = { flags: {} };
  vi.advanceTimersByTime(60_000);
  expect(read().paths).toEqual(['late.flags']);
});
