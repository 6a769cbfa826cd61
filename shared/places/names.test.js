// A name means the same to a search, a link, an import and a test.
import { describe, expect, test } from 'vitest';
import { parseLinkText } from '../formats/stored/link.ts';
import { openSession } from '../testing/open-session.js';
import { stageAwaited, stageOverrides } from '../ui/model/incoming.ts';
import { meaningsOn } from '../ui/model/matching.ts';
import { displayOf } from '../ui/model/row-display.ts';
import { flipped } from '../ui/model/values.ts';
import { likelyCollections } from '../ui/tools/add/likely-collections.ts';
import { newFlag } from '../ui/tools/add/new-flag.ts';
import { stageImport } from '../ui/tools/import/any-file.ts';

const json = JSON.stringify;
const asEntries = (entries) =>
  Object.fromEntries(Object.entries(entries).map(([key, data]) => [key, json(data)]));
const open = (entries, globals) => openSession(asEntries(entries), globals);

async function search({ page }, text, names = []) {
  page.query = { text, names };
  await page.refresh();
  return page.catalog.found;
}

test.each([
  [{ flags: { promo: false, cart: { promo: true } } }, ['promo'], ['cart.promo'], []],
  [{ flags: { PROMO: false } }, ['PROMO'], [], []],
  [{ flags: { PROMO: false, Promo: true } }, [], ['PROMO', 'Promo'], []],
  [{ prefs: { shop: { promo: 1 } }, flags: ['chat'] }, [], ['shop.promo'], ['promo']],
  [{ hotel: { features: ['wifi', 'pool'] } }, [], [], []],
])('promo, in %j', async (entries, ...expected) => {
  const { session } = await open(entries);
  await search(session, '', ['promo']);
  const { keys, others, members } = meaningsOn(session.page)('promo');
  expect([keys, others, members].map((rows) => rows.map(({ name }) => name))).toEqual(expected);
});

describe('a typed link', () => {
  const stage = (session, text) => stageOverrides(session, parseLinkText(text), 'the link');
  const stagedIn = ({ edits }) => [...edits.staged.values()].map(({ row }) => row.source);

  test('joins no list while a response is unseen', async () => {
    const { win, session } = await open({ flags: ['chat'] });
    win.performance.getEntriesByType = () => [
      { initiatorType: 'fetch', name: 'https://shop.test/api/me' },
    ];
    await session.page.refresh();
    stage(session, 'promo');
    expect(stagedIn(session)).toEqual([]);
    expect(session.message).toMatch(/^Press Watch requests/);
  });

  test('leaves the list for a key that comes later', async () => {
    const { win, session } = await open({ flags: ['chat'] });
    stage(session, 'promo');
    expect(stagedIn(session)).toEqual(['localStorage:flags']);
    win.__ENV = { promo: false };
    await session.page.refresh();
    stageAwaited(session);
    expect(stagedIn(session)).toEqual(['window:__ENV']);
  });

  test('counts only its own changes, on a second visit too', async () => {
    const { session, row } = await open({ flags: { promo: false, chat: true, maps: false } });
    stage(session, 'promo');
    await session.apply();
    session.list.show();
    session.edits.stage(row('maps'), 'true');
    stage(session, 'promo,-chat');
    expect(session.message).toBe(
      '1 change from the link staged for review. 1 flag had that override already.',
    );
  });
});

test('an import adds no variable to a list, and names all that match nothing', async () => {
  const { session, staged } = await open({ flags: ['chat'] });
  const others = Array.from({ length: 30 }, (_, index) => `HOST_${index}`);
  stageImport(
    session,
    ['promo=true', 'DEBUG=true', 'CI=1', ...others.map((name) => `${name}=a`)].join('\n'),
  );
  expect(staged()).toEqual({ promo: 'true' });
  expect(session.message).toContain(`Not on this page: DEBUG, CI, ${others.join(', ')}.`);
});

describe('a search', () => {
  test.each([
    ['betaList', { betaList: [] }, 'betaList', '[]'],
    ['variant', { variant: null }, 'variant', 'null'],
    ['maps', { perks: 'chat,maps' }, 'perks.maps', 'true'],
    ['maps', { scopes: 'chat maps' }, 'scopes', '"chat maps"'],
    ['maps', { perks: ['Chat', 'Maps, beta'] }, 'perks', '["Chat","Maps, beta"]'],
    ['Auth.Enabled', { Auth: { Enabled: false } }, 'Auth.Enabled', 'false'],
  ])('finds %s in %j', async (text, prefs, name, own) => {
    const { session } = await open({ prefs });
    expect(await search(session, text)).toMatchObject([{ name, own }]);
    session.list.show({ query: text });
    expect(session.list.drawn().count).toBe(1);
  });

  test('stops at 50, with the signed-in user’s value first', async () => {
    const team = Array.from({ length: 60 }, (_, id) => ({ id, canShare: false }));
    const { session } = await open({ store: { team, me: { canShare: true } } });
    const found = await search(session, 'canShare');
    expect([found.length, found[0].name, session.page.snapshot.hasMoreFound]).toEqual([
      50,
      'me.canShare',
      true,
    ]);
  });

  test.each([
    ['map', (win) => Object.assign(win, { APP_CONFIG: new Map([['newCart', true]]) })],
    ['property', (win) => Object.defineProperty(win, 'APP_CONFIG', { value: { newCart: true } })],
  ])('tells of a name in a %s, and the list of its global', async (kind, define) => {
    const { win, session } = await open({});
    define(win);
    await search(session, 'newCart');
    expect(session.page.snapshot.outOfReach).toBe(kind);
    expect(session.page.catalog.passedOver).toEqual([
      { source: 'window:APP_CONFIG', reason: expect.stringContaining('Flaglet cannot change') },
    ]);
  });
});

test.each([
  [{ apiUrl: '/api', timeout: 30 }, 'false', ['x'], 'false'],
  [{ apiUrl: '/api', timeout: 30 }, '5', ['x'], '5'],
  [{ promo: false, chat: true }, '1', ['x'], '1'],
  [{ promo: 0, chat: 1 }, 'true', ['x'], '1'],
  [{ API_URL: '/api', CHAT: 'true' }, 'false', ['x'], '"false"'],
  [{ API_URL: '/api', MODE: 'dark' }, '5', ['x'], '"5"'],
  [{ flags: { promo: false } }, 'true', ['flags', 'x'], 'true'],
  [
    { flags: { promo: { current: true }, chat: { current: false } } },
    'true',
    ['flags', 'x', 'current'],
    'true',
  ],
])('beside %j, %s is added at %j as %s', async (APP_CONFIG, text, path, value) => {
  const { page } = (await open({}, { APP_CONFIG })).session;
  const [likeliest] = likelyCollections(page);
  expect(newFlag(page.catalog, likeliest, 'x', text)).toMatchObject({ row: { path }, value });
});

describe('what was misread', () => {
  const namesOn = ({ session }) => session.page.catalog.rows.map(({ name }) => name);

  test('the flags entry may hold only variants and numbers', async () => {
    expect(namesOn(await open({ flags: { layout: 'grid', columns: 3 } }))).toEqual([
      'layout',
      'columns',
    ]);
  });

  test('beside "1", off is ""', async () => {
    const shop_settings = { is_cart_enabled: '1', is_wallet_enabled: '', ajax_url: '' };
    const { session } = await open({}, { shop_settings });
    const [cart, wallet, url] = session.page.catalog.rows;
    expect([cart, wallet, url].map((row) => displayOf(row, session).isChecked)).toEqual([
      true,
      false,
      undefined,
    ]);
    expect([cart, wallet].map((row) => flipped(row, row.own))).toEqual(['""', '"1"']);
  });

  test.each(['feature-cache', 'apollo-cache-persist'])(
    'records keyed by id, in %s, go by their names',
    async (key) => {
      const record = (id, name) => [
        `FeatureFlag:${id}`,
        { __typename: 'FeatureFlag', id, name, enabled: true },
      ];
      const cache = Object.fromEntries([record('0', 'promo'), record(1, 'chat')]);
      expect(namesOn(await open({ [key]: cache }))).toEqual(['promo', 'chat']);
    },
  );

  test('a cookie with sess in another word is no session', async () => {
    const opened = await open({});
    opened.win.document.cookie = 'assessment_features=promo; PHPSESSID_features=chat';
    await opened.session.page.refresh();
    expect(namesOn(opened)).toEqual(['promo']);
  });
});
