import { expect, test } from 'vitest';
import { openSession } from '../testing/open-session.js';

async function foundBy(query, entries, cookie = '') {
  const { session, win } = await openSession(entries);
  win.document.cookie = cookie;
  session.page.query = { text: query, names: [] };
  await session.page.refresh();
  return session.page.catalog.found.map(({ name }) => name);
}

test('the very name comes first, however short it is and however many others hold it', async () => {
  const others = Array.from({ length: 80 }, (_, index) => [`email${index}`, true]);
  const prefs = JSON.stringify({ ...Object.fromEntries(others), ai: 'basic' });
  expect((await foundBy('AI', { prefs }))[0]).toBe('ai');
});

test('a cookie is searched, unless it looks like a session’s', async () => {
  const cookie = 'new_nav=false; session=%7B%22newNav%22%3Afalse%7D';
  expect(await foundBy('newNav', {}, cookie)).toEqual(['new_nav']);
});

test.each(['ENABLED', 'DISABLED'])(
  'a definition of flagd’s that is %s stays one row',
  async (state) => {
    const promo = { state, defaultVariant: 'off', variants: { on: true, off: false } };
    const file = { flags: { promo }, metadata: { promoOwner: 'ann' } };
    expect(await foundBy('promo', { file: JSON.stringify(file) })).toEqual(['metadata.promoOwner']);
  },
);
