import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readValues } from '../formats/patch.ts';
import { rawToBoolean, spell } from '../formats/spelling.ts';
import { ALL_SOURCES } from '../sources/all.ts';
import { fakeWindow } from '../testing/fake-page.js';
import { openSession } from '../testing/open-session.js';
import { SEEDED, SHAPES } from '../testing/shapes.js';
import { newRow } from '../ui/model/catalog.ts';
import { createStore } from './store.ts';

function otherValue({ own }) {
  if (own[0] === '[') return '[3, [4]]';
  return rawToBoolean(own) === undefined ? '"changed"' : spell(!rawToBoolean(own), own);
}
const pick = (list, index) => list[index % list.length];
const valuesIn = (text, rows) => readValues(JSON.stringify(text), rows);

describe.each(Object.entries(SHAPES))('%s', (_shape, entries) => {
  test('a write changes the edited value and no other byte', () =>
    fc.assert(
      fc.asyncProperty(entries, fc.nat(), async (featureFlags, index) => {
        const { win, session } = await openSession({ featureFlags });
        const { rows } = session.page.catalog;
        const row = pick(rows, index);
        const value = otherValue(row);
        session.edits.stage(row, value);
        await session.apply();

        const after = win.localStorage.featureFlags;
        expect(valuesIn(after, rows)).toEqual(rows.map((one) => (one === row ? value : one.own)));
        if (row.item === 'member') return;
        // Setting the old value by hand, with no record to help, must give the old text.
        const fresh = await openSession({ featureFlags: after });
        await fresh.session.page.change({ set: [{ ...row, value: row.own }] });
        expect(fresh.win.localStorage.featureFlags).toBe(featureFlags);
      }),
      SEEDED,
    ));

  const steps = fc.array(
    fc.tuple(fc.constantFrom('set', 'set', 'unset', 'add', 'reset'), fc.nat()),
    { maxLength: 8 },
  );
  test('reset gives back the exact text, after any edits', () =>
    fc.assert(
      fc.asyncProperty(entries, steps, async (featureFlags, edits) => {
        const { win, session } = await openSession({ featureFlags, token: 'abc' });
        for (const [edit, index] of edits) {
          const row = pick(session.page.catalog.rows, index);
          const collection = pick(session.page.catalog.collections, index);
          const added = newRow(collection, `added${index % 3}`);
          if (edit === 'add') session.edits.stage(added, added.item === 'pair' ? '"1"' : 'true');
          else if (edit === 'reset') session.edits.stage(row);
          else
            session.edits.stage(
              row,
              edit === 'unset' && row.item !== 'member' ? null : otherValue(row),
            );
          await session.apply();
        }
        await session.edits.replace([], {});
        expect({ ...win.localStorage }).toEqual({ featureFlags, token: 'abc' });
      }),
      SEEDED,
    ));

  test('once the app has changed the entry, reset restores only what was overridden', () =>
    fc.assert(
      fc.asyncProperty(entries, fc.nat(), async (featureFlags, index) => {
        const { win, session } = await openSession({ featureFlags });
        const { rows } = session.page.catalog;
        const [ours, theirs] = [pick(rows, index), pick(rows, index + 1)];
        if (ours === theirs) return;
        session.edits.stage(ours, otherValue(ours));
        await session.apply();
        const app = await openSession({ featureFlags: win.localStorage.featureFlags });
        await app.session.page.change({ set: [{ ...theirs, value: otherValue(theirs) }] });
        win.localStorage.featureFlags = app.win.localStorage.featureFlags;

        await session.edits.replace([], {});
        const expected = rows.map((row) => (row === theirs ? otherValue(row) : row.own));
        expect(valuesIn(win.localStorage.featureFlags, rows)).toEqual(expected);
      }),
      SEEDED,
    ));
});

const TARGET = { origin: 'https://shop.test', frame: '' };
const promo = (source, value = 'true') => ({ source, path: ['promo'], value });

test('whatever the quota, a change is stored whole or not at all', () => {
  const before = { flags: '{"promo":false}', toggles: '{"promo":"a"}' };
  const set = [promo('localStorage:flags'), promo('localStorage:toggles', `"${'b'.repeat(99)}"`)];
  const outcomes = new Set();
  for (let quota = 40; quota < 700; quota += 10) {
    const win = fakeWindow(before, quota);
    try {
      createStore(win, { sources: ALL_SOURCES }).apply(TARGET, { set });
      expect(win.localStorage.toggles).toContain('bbb');
      outcomes.add('stored');
    } catch (error) {
      expect({ ...win.localStorage }).toEqual(before);
      outcomes.add(error.message);
    }
  }
  expect([...outcomes]).toEqual(['This site’s storage is full. Nothing was changed.', 'stored']);
});

test('a change meant for another origin is refused', () => {
  const win = fakeWindow({ flags: '{"promo":false}' });
  const apply = () =>
    createStore(win, { sources: ALL_SOURCES }).apply(
      { ...TARGET, origin: 'https://other.test' },
      { set: [promo('localStorage:flags')] },
    );
  expect(apply).toThrow('The page has changed');
  expect({ ...win.localStorage }).toEqual({ flags: '{"promo":false}' });
});

test.each([
  '[{"name":"promo","active":tru',
  'undefined',
  '1042',
  '[{"name":"promo","png":"/p.png"}]',
  '{"promo":{"a":1}}',
])('an entry that has become %s is never written', (flags) => {
  const win = fakeWindow({ flags: '{"promo":false}' });
  const store = createStore(win, { sources: ALL_SOURCES });
  store.apply(TARGET, { set: [promo('localStorage:flags')] });
  win.localStorage.flags = flags;
  store.apply(TARGET, { set: [promo('localStorage:flags')] });
  expect(win.localStorage.flags).toBe(flags);
  store.apply(TARGET, { drop: 'all' });
  expect({ ...win.localStorage }).toEqual({ flags });
});

test('an added record goes at reset, even after the app has changed the entry', async () => {
  const { win, session } = await openSession({ flags: '[{"name":"a","active":true}]' });
  session.edits.stage(newRow(session.page.catalog.collections[0], 'new'), 'true');
  await session.apply();
  expect(win.localStorage.flags).toBe('[{"name":"a","active":true},{"name":"new","active":true}]');
  win.localStorage.flags = win.localStorage.flags.replace('true', 'false');
  await session.edits.replace([], {});
  expect(win.localStorage.flags).toBe('[{"name":"a","active":false}]');
});
