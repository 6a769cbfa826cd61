// However an override arrives, it is written only to its very place, in the shape that this was read in.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toEdits } from '../formats/override.ts';
import { patch } from '../formats/patch.ts';
import { printExport } from '../formats/stored/portable.ts';
import { editsFromWindow, setGlobalEdits } from '../sources/globals/guard.ts';
import { confine } from '../sources/markup/list.ts';
import { patchText, URL_ENCODED } from '../sources/text.ts';
import { openSession } from '../testing/open-session.js';
import { SEEDED } from '../testing/shapes.js';
import { stageImport } from '../ui/tools/import/any-file.ts';
import { receiveLinks } from '../ui/tools/share/receive-link.ts';

const RUNS = { ...SEEDED, numRuns: 400 };
const oneOf = (...values) => fc.constantFrom(...values);

const step = oneOf(
  'features',
  'promo',
  'added',
  'enabled',
  'user',
  'code',
  '_persist',
  'a;b=run()',
);
const anOverride = (sources) =>
  fc.record({
    source: oneOf(...sources),
    path: fc.array(step, { minLength: 1, maxLength: 3 }),
    value: oneOf('true', 'false', '"1"', '"a;run()"', '{"a":1}', null),
    parent: oneOf(undefined, '{}', '[]', '""', '{"name":"added"}'),
  });
const someOverrides = (...sources) => fc.array(anOverride(sources), { minLength: 1, maxLength: 4 });
const asOverrides = (all) => all.map((one) => ({ ...one, original: null, at: 1 }));

/** Text that no reader takes for flags. */
const NOT_FLAGS = [
  'start(); window.boot = {a: 1}',
  'var a = 1; run(a), b = [2]',
  'dGVzdA==',
  'https://shop.test/?a=1',
  '[1,2]',
  '[{"lat":1}]',
  '42',
];

describe('from a stored record or a preset', () => {
  test('nothing is written into text that is not flags, at any depth', () =>
    fc.assert(
      fc.property(oneOf(...NOT_FLAGS), someOverrides('cookie:a'), (text, all) => {
        const overrides = asOverrides(all);
        expect(patchText(text, overrides, URL_ENCODED).text).toBe(text);
        const inner = overrides.map((one) => ({ ...one, path: ['outer', ...one.path] }));
        const json = JSON.stringify({ outer: text });
        expect(patch(json, toEdits(inner))).toBe(json);
      }),
      RUNS,
    ));

  test('an entry that is not flags stays as it is', () =>
    fc.assert(
      fc.asyncProperty(
        oneOf(...NOT_FLAGS),
        someOverrides('localStorage:flags'),
        async (flags, set) => {
          const { win, session } = await openSession({ flags });
          await session.page.change({ set });
          expect(win.localStorage.flags).toBe(flags);
        },
      ),
      RUNS,
    ));

  test('pairs and lists gain no item but the one named', () =>
    fc.assert(
      fc.property(oneOf('aa=1;bb=0', 'aa;bb'), anOverride(['cookie:a']), (text, one) => {
        const items = patchText(text, asOverrides([one]), URL_ENCODED).text.split(';');
        expect(items.slice(0, 2).join(';')).toBe(text);
        expect(items.slice(2).map((item) => item.split('=')[0])).toEqual(items[2] ? one.path : []);
        expect(items.every((item) => item.includes('=') === text.includes('='))).toBe(true);
      }),
      RUNS,
    ));

  test('other JSON that a selector matches gains nothing', () =>
    fc.assert(
      fc.property(
        oneOf('{"title":"Shop"}', '{"product":{"features":["light"]}}', '["a","b"]', '{}'),
        someOverrides('markup:script[type="application/json"]'),
        (text, all) => {
          const overrides = confine(all[0].source, text, asOverrides(all));
          expect(patchText(text, overrides, URL_ENCODED).text).toBe(text);
        },
      ),
      RUNS,
    ));

  test('another answer on a response’s path gains no collection', () => {
    const added = {
      source: 'response:/rpc',
      path: ['flags', 'added'],
      value: 'true',
      parent: '{}',
    };
    const edits = toEdits(asOverrides([added]));
    expect(patch('{"flags":{}}', edits)).toBe('{"flags":{"added":true}}');
    for (const other of ['{"cart":1}', '{"flags":["pe"]}', '{"flags":"boot = start(1)"}'])
      expect(patch(other, edits)).toBe(other);
  });

  test('a global’s functions and text stay as they are', () =>
    fc.assert(
      fc.property(someOverrides('window:config'), (all) => {
        const user = () => {};
        const win = { JSON, config: { user, code: NOT_FLAGS[0] } };
        const overrides = asOverrides(all).filter(
          ({ path }) => path.length > 1 || path[0] !== 'code',
        );
        const hook = {
          slots: new WeakMap(),
          globals: new Map(),
          overrides: new Map([['window:config', overrides]]),
        };
        setGlobalEdits(
          win,
          hook,
          'test',
          editsFromWindow(hook, [{ source: 'window:config', name: 'config' }]),
        );
        expect([win.config.user, win.config.code]).toEqual([user, NOT_FLAGS[0]]);
      }),
      RUNS,
    ));
});

test('a flag that was read in a map is not written into a list that takes its place', async () => {
  const { win, session, row } = await openSession({ flags: '{"promo":false}' });
  session.edits.stage(row('promo'), 'true');
  await session.apply();
  const { overrides } = session.page.snapshot.record;
  for (const text of ['["pe"]', 'Peru', 'promo=0'])
    expect(patchText(text, overrides, URL_ENCODED).text).toBe(text);
  expect(win.localStorage.flags).toBe('{"promo":true}');
});

describe.each([
  ['a file', ({ session }, text) => session.act(() => stageImport(session, text))],
  [
    'a link',
    ({ win, session }, text) => {
      win.history = { replaceState() {} };
      receiveLinks(session);
      win.location.href += `#?flaglet=${Buffer.from(text).toString('base64url')}`;
      return session.page.refresh();
    },
  ],
])('from %s', (_way, receive) => {
  const store = { features: { promo: false, user: { name: 'Ann' }, _persist: 1 }, code: 'a=1' };
  const entries = { store: JSON.stringify(store), token: 'a=1' };

  test('only listed flags change, and new ones take no name that is in use', () =>
    fc.assert(
      fc.asyncProperty(someOverrides('localStorage:store', 'localStorage:token'), async (all) => {
        const opened = await openSession(entries);
        await receive(opened, printExport(all));
        await opened.session.apply();
        const { token, store: text } = opened.win.localStorage;
        const { features, ...rest } = JSON.parse(text);
        expect([token, rest]).toEqual(['a=1', { code: 'a=1' }]);
        expect(features).toMatchObject({ user: { name: 'Ann' }, _persist: 1 });
      }),
      RUNS,
    ));
});
