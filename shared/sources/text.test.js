// A source that is nothing but `giveText` and `readText`, as docs/architecture.md has it.
import { expect, test } from 'vitest';
import { whilePaused } from '../page/hook.ts';
import { checkOverrides } from '../ui/model/status.ts';
import { giveText, readText, URL_ENCODED } from './text.ts';

const source = 'example:flags';
const override = { source, path: ['promo'], value: 'true', container: 'map', at: 1 };
const [OWN, SEEN, OTHER] = ['{"promo": false}', '{"promo": true}', '{"title":"promo"}'];

function openPage(text, options = {}) {
  const hook = { overrides: new Map([[source, [override]]]), delivered: new Set() };
  const page = {
    text,
    read: () => giveText(hook, source, page.text, options),
    write(next) {
      page.text = giveText(hook, source, next, { ...options, isRead: false });
    },
    look: () => whilePaused(hook, () => readText(source, page.read(), hook, options.encoding)),
    status() {
      const readings = [page.look()];
      const record = { overrides: [override] };
      const snapshot = { record, readings, hook: 'lasting', loadedAt: 2, readKeys: hook.delivered };
      const [{ status, reason }] = checkOverrides(snapshot, [{ prefix: 'example' }]).values();
      return reason ?? status;
    },
  };
  return page;
}

test('it is in effect once the app has read it, and not by a look of Flaglet’s', () => {
  const page = openPage(OWN);
  expect([page.status(), page.status()]).toEqual(['unread', 'unread']);
  expect(page.read()).toBe(SEEN);
  expect(page.status()).toBe('active');
  expect(page.look()).toEqual({ source, own: JSON.stringify(OWN), seen: JSON.stringify(SEEN) });
});

test.each(['', OTHER])('a read of %j, before the flag came, puts nothing in effect', (before) => {
  const page = openPage(before);
  expect(page.read()).toBe(before);
  page.write(OWN);
  expect(page.status()).toBe('unread');
});

test.each(['', OTHER])('text that becomes %j counts only once the app has read that', (after) => {
  const page = openPage(OWN);
  for (let turn = 0; turn < 2; turn++) {
    page.text = OWN;
    page.read();
    page.text = after;
    expect(page.status()).toBe('active');
    page.read();
    expect(page.status()).toBe('flag gone');
  }
});

test('text that comes back with its override keeps the own text that was noted', () => {
  const page = openPage(OWN);
  page.text = page.read();
  page.read();
  expect(page.look().own).toBe(JSON.stringify(OWN));
});

test('URL-encoded text stays so', () => {
  const page = openPage(encodeURIComponent(OWN), { encoding: URL_ENCODED });
  expect(page.read()).toBe(encodeURIComponent(SEEN));
  expect(page.status()).toBe('active');
});

test('text that could not hold the override goes as it is, and is not in effect', () => {
  const page = openPage(OWN, { canHold: () => false });
  expect(page.read()).toBe(OWN);
  expect(page.status()).toBe('changed since load');
});
