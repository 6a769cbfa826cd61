// Each folder holds what that release's own code stored. Add a folder for a new format, and never change one.

import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { withOverrides } from '../../../adapters/server.ts';
import { declareFlags } from '../../../feature/define.ts';
import { fakeStorage, fakeWindow } from '../../../testing/fake-page.js';
import { openSession } from '../../../testing/open-session.js';
import { shownRows } from '../../../ui/tools/bulk.tsx';
import { findLinkText, parseLinkText, printLink } from '../link.ts';
import { parseExport, printExport } from '../portable.ts';
import { parseRecord, printRecord } from '../record.ts';
import { parseShelf, printShelf } from '../shelf.ts';
import { tabView } from '../view.ts';

const sample = (name, release = '0.1') =>
  readFileSync(new URL(`./${release}/${name}.txt`, import.meta.url), 'utf8');
const browser = JSON.parse(sample('browser'));

const OVERRIDES = [
  ['localStorage:flags', ['promo', 'active'], 'true'],
  ['localStorage:toggles', ['aaa'], 'false'],
  ['localStorage:overrides', ['größe 100%'], 'true', '{}'],
  ['sessionStorage:featureFlags', ['layout'], '"list"'],
  ['window:__ENV', ['RATE'], '1.50'],
  ['window:__ENV', ['MOTTO'], null],
  ['window:SHOW_STOCK', [], 'true'],
  ['response:/config.json', ['steps'], '[1, 2]'],
  ['response:https://flags.test/api/frontend', ['toggles', 'dark', 'enabled'], 'false'],
  ['server:flags', ['beta'], '"1"'],
  ['openfeature:flags', ['size'], '50'],
].map(([source, path, value, parent]) => ({ source, path, value, parent }));

const openStored = ({ localStorage, sessionStorage, cookie } = browser) =>
  openSession(localStorage, {
    sessionStorage: fakeStorage(sessionStorage),
    document: { ...fakeWindow().document, cookie },
  });

const plainOverrides = (overrides) =>
  overrides.map(({ source, path, value, parent }) => ({ source, path, value, parent }));

afterEach(() => vi.unstubAllGlobals());

test('0.1: the record and the shelves open whole', async () => {
  const { session } = await openStored();
  const { problems, record, shelves } = session.page.snapshot;
  expect(problems).toEqual([]);
  expect(plainOverrides(session.edits.overrides())).toEqual(OVERRIDES);
  expect(
    shownRows(session.list).filter((row) => session.edits.chosenValue(row) !== row.own).length,
  ).toBeGreaterThanOrEqual(OVERRIDES.length);
  expect(record).toMatchObject({
    watch: true,
    sources: ['window:SHOW_STOCK', 'localStorage:overrides'],
  });
  expect(shelves).toEqual({
    layout: [],
    paused: [],
    presets: [{ name: 'Sale', overrides: OVERRIDES }],
    undo: [{ name: 'last', overrides: OVERRIDES.slice(0, 1) }],
    bisect: [
      { name: 'earlier', overrides: OVERRIDES.slice(0, 1) },
      { name: 'suspects', overrides: OVERRIDES.slice(1, 3) },
    ],
  });
});

test('0.1: Reset all gives back the app’s exact text', async () => {
  const { win, session } = await openStored();
  await session.edits.replace([], {});
  for (const name of ['localStorage', 'sessionStorage']) {
    const entries = Object.entries(win[name]).filter(([key]) => !/^flaglet:(?!defaults)/.test(key));
    expect(Object.fromEntries(entries)).toEqual(browser.app[name]);
  }
  expect(win.document.cookie).toContain('Max-Age=0');
});

test('0.1: the export, the link and the cookie open whole', () => {
  expect(parseExport(sample('export'), 'The file')).toEqual(OVERRIDES);
  expect(parseLinkText(findLinkText(sample('link')))).toEqual(OVERRIDES);
  expect(withOverrides({ beta: '0' }, browser.cookie, { enabled: true })).toEqual({ beta: '1' });
});

test('0.1: the defaults keep an override and a choice made by hand', () => {
  const storage = fakeStorage(browser.localStorage);
  vi.stubGlobal('window', {});
  vi.stubGlobal('localStorage', storage);
  declareFlags([
    { name: 'promo', description: 'Top strip' },
    { name: 'chat', active: true },
  ]);
  expect({ ...storage }).toEqual(browser.localStorage);
});

test('what 0.1 can apply and reset is still written just as it wrote it', () => {
  const { 'flaglet:overrides': record, 'flaglet:presets': presets } = browser.localStorage;
  expect(printRecord(parseRecord(record))).toBe(record);
  expect(printShelf(parseShelf(presets, 'presets'))).toBe(presets);
  expect(printExport(OVERRIDES, 2)).toBe(sample('export'));
  expect(printLink('https://shop.test/#/cart?step=2', OVERRIDES)).toBe(sample('link'));
});

test('anything else is version 2, for as long as it is there', () => {
  const later = [...OVERRIDES, { source: 'vendor:launchdarkly', path: ['promo'], value: 'true' }];
  const record = {
    ...parseRecord(null),
    overrides: later.map((one) => ({ ...one, original: null })),
  };
  const texts = [
    printExport(later),
    printShelf([{ name: 'a', overrides: later }]),
    printRecord(record),
  ];
  expect(texts.map((text) => JSON.parse(text).version)).toEqual([2, 2, 2]);
  expect(parseExport(texts[0], 'The file')).toEqual(later);

  const stored = parseRecord(texts[2]);
  stored.overrides.pop();
  expect(JSON.parse(printRecord(stored)).version).toBe(1);
});

describe('0.2', () => {
  const stored = JSON.parse(sample('browser', '0.2'));
  const overrides = [
    ['markup:script#boot', ['features', 'wallet'], 'true'],
    ['vendor:statsig', ['gate'], 'true'],
    ['markup:div#app@data-page', ['labs', 'reviews'], 'true'],
    ['hashed:__kit_*', ['env', 'PUBLIC_CHAT'], '"true"'],
    ['window:__router', ['matches', '[1]', 'data', 'flags', 'coupons'], 'true'],
    ['cookie:feature_flags', ['dark'], 'true'],
    ['localStorage:toggles', ['aaa'], 'false'],
    ['sessionStorage:featureFlags', ['layout'], '"list"'],
    ['response:/graphql#Flags', ['data', 'featureFlags', 'sso'], 'true'],
    ['response:/cdn/flags.json', ['maps'], 'true'],
    ['vendor:launchdarkly', ['beta'], 'true'],
    ['localStorage:flags', ['promo', 'active'], 'true', '{"name":"promo"}'],
  ].map(([source, path, value, parent]) => ({ source, path, value, parent }));

  test('the record, the shelves and the view open whole', async () => {
    const { win, session } = await openStored(stored);
    const { problems, record, shelves } = session.page.snapshot;
    expect(problems).toEqual([]);
    expect(plainOverrides(session.edits.overrides())).toEqual(overrides);
    expect(record).toMatchObject({
      watch: true,
      sources: ['window:SHOW_STOCK'],
      redirects: ['response:/boot'],
      names: ['gate'],
    });
    expect(shelves).toEqual({
      layout: [],
      paused: [],
      presets: [{ name: 'Sale', overrides }],
      undo: [{ name: 'last', overrides: overrides.slice(0, 1) }],
      bisect: [
        { name: 'earlier', overrides },
        { name: 'suspects', overrides },
      ],
    });
    expect(tabView(win).place).toEqual({ side: 'left', x: 8, y: 8 });
  });

  test('the export, the link and the extension’s presets open whole, and are written alike', () => {
    const kept = stored.extension['presets:https://shop.test'];
    expect(parseExport(sample('export', '0.2'), 'The file')).toEqual(overrides);
    expect(parseLinkText(findLinkText(sample('link', '0.2')))).toEqual(overrides);
    expect(parseShelf(kept, 'presets')).toEqual([{ name: 'Sale', overrides }]);
    expect(printExport(overrides, 2)).toBe(sample('export', '0.2'));
    expect(printLink('https://shop.test/', overrides)).toBe(sample('link', '0.2'));
    expect(printShelf([{ name: 'Sale', overrides }])).toBe(kept);
  });
});

describe('0.3', () => {
  const stored = JSON.parse(sample('browser', '0.3'));
  const overrides = [
    ['localStorage:flags', ['promo']],
    ['markup:script#boot', ['features', 'wallet']],
    ['response:/api/me', ['labs', 'reviews']],
    ['response:/api/settings', ['experiments', 'sso']],
    ['vendor:launchdarkly', ['beta']],
  ].map(([source, path]) => ({ source, path, value: 'true' }));

  test('the record, what was learnt since, and the shelves open whole', async () => {
    const { session } = await openStored({ ...stored, cookie: '' });
    const { problems, record, shelves } = session.page.snapshot;
    expect(problems).toEqual([]);
    expect(plainOverrides(session.edits.overrides())).toEqual(overrides);
    expect(record).toEqual(JSON.parse(JSON.parse(stored.localStorage['flaglet:learnt']).record));
    expect(shelves).toEqual({
      layout: [],
      paused: [],
      presets: [{ name: 'Sale', overrides }],
      undo: [{ name: 'last', overrides: [] }],
      bisect: [],
    });
  });

  test('Reset all undoes what a test set by name', async () => {
    const { win, session } = await openSession(stored.byName);
    await session.edits.replace([], { watch: false });
    expect({ ...win.localStorage }).toEqual(stored.app.localStorage);
  });

  test('the export, the link and the extension’s presets open whole, and are written alike', () => {
    const kept = stored.extension['presets:https://shop.test'];
    expect(parseExport(sample('export', '0.3'), 'The file')).toEqual(overrides);
    expect(parseLinkText(findLinkText(sample('link', '0.3')))).toEqual(
      ['promo', 'wallet', 'reviews', 'experiments.sso', 'beta'].map((name) => ({
        source: 'byName:any',
        path: [name],
        value: 'true',
      })),
    );
    expect(printExport(overrides, 2)).toBe(sample('export', '0.3'));
    expect(printShelf(parseShelf(kept, 'presets'))).toBe(kept);
  });
});

test('0.4: the record, the preset and the export keep every place, and are written alike', async () => {
  const { localStorage } = JSON.parse(sample('browser', '0.4'));
  const [record, presets] = [localStorage['flaglet:overrides'], localStorage['flaglet:presets']];
  const overrides = parseExport(sample('export', '0.4'), 'The file');
  expect(overrides.map(({ places = [] }) => places.length)).toEqual([0, 1, 0, 0, 1]);
  expect(printExport(overrides, 2)).toBe(sample('export', '0.4'));
  expect(parseShelf(presets, 'presets')).toEqual([{ name: 'Sale', overrides }]);
  expect(printShelf(parseShelf(presets, 'presets'))).toBe(presets);
  expect(JSON.parse(printRecord(parseRecord(record)))).toEqual(JSON.parse(record));
});
