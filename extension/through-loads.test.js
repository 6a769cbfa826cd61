import { expect, test } from 'vitest';
import { CLOSED_PAGE, throughLoads } from './through-loads.ts';

const STORED = { source: 'localStorage:flags', own: '"promo"', seen: '"promo"' };
const FETCHED = { source: 'response:/api/flags', own: '{"chat":true}', seen: '{"chat":true}' };
const pageAt = (loadedAt, readings, more) => ({
  ...CLOSED_PAGE,
  isClosed: false,
  url: 'https://shop.test/',
  loadedAt,
  readings,
  ...more,
});

/** Gives what the panel shows when the page is in this state at this time. With no state, the page is away. */
function watchPage() {
  let [now, state] = [0];
  const read = throughLoads(
    async () => state ?? Promise.reject(Error('Away')),
    () => now,
  );
  return (time, next) => {
    [now, state] = [time, next];
    return read('');
  };
}

test('flags stay listed, with no verdict, until the new load has them', async () => {
  const look = watchPage();
  await look(0, pageAt(1, [FETCHED, STORED]));
  const waiting = { loadedAt: 0, readings: [FETCHED, STORED] };
  expect(await look(60_000)).toMatchObject(waiting);
  expect(await look(60_500, pageAt(0, []))).toMatchObject(waiting);
  expect(await look(70_000, pageAt(2, [STORED]))).toMatchObject(waiting);
  expect(await look(70_500, pageAt(2, [FETCHED, STORED]))).toEqual(pageAt(2, [FETCHED, STORED]));
});

test('flags that the new load never gets are let go', async () => {
  const look = watchPage();
  await look(0, pageAt(1, [STORED, FETCHED]));
  await look(5000, pageAt(2, [STORED]));
  expect(await look(7000, pageAt(2, [STORED]))).toEqual(pageAt(2, [STORED]));
});

test('another page, or a change within one load, shows at once', async () => {
  const look = watchPage();
  await look(0, pageAt(1, [STORED, FETCHED]));
  expect(await look(100, pageAt(1, [STORED]))).toEqual(pageAt(1, [STORED]));
  const cart = pageAt(2, [], { url: 'https://shop.test/cart' });
  expect(await look(200, cart)).toEqual(cart);
});

test('a page that stays out of reach is closed', async () => {
  const look = watchPage();
  expect(await look(0)).toMatchObject({ isClosed: true });
  await look(100, pageAt(1, [STORED]));
  expect(await look(200)).toMatchObject({ readings: [STORED] });
  expect(await look(2200)).toBe(CLOSED_PAGE);
});
