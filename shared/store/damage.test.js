import { expect, test } from 'vitest';
import { openSession } from '../testing/open-session.js';

const KEY = 'flaglet:overrides';
const OVERRIDE = {
  source: 'localStorage:flags',
  path: ['promo'],
  value: 'true',
  original: 'false',
  at: 1,
};

function openWith(fields, override) {
  const record = { version: 1, overrides: [{ ...OVERRIDE, ...override }], ...fields };
  return openSession({ flags: '{"promo":true}', [KEY]: JSON.stringify(record) });
}

const ODD = [null, 5, 'a', [5], { a: 5 }];
const FIELDS = 'sources strays repairs names redirects bootstraps payloads cookies spellings'.split(
  ' ',
);

test.each(FIELDS)('damage to %s costs no override', async (field) => {
  for (const value of ODD) {
    const { win, session } = await openWith({ [field]: value });
    expect([session.page.snapshot.problems, session.page.applied.size]).toEqual([[], 1]);
    await session.resetAll();
    expect({ ...win.localStorage }).toEqual({ flags: '{"promo":false}' });
  }
});

test.each([
  ['sessionStorage', KEY],
  ['localStorage', 'flaglet:learnt'],
  ['localStorage', 'flaglet:strays'],
])('nor does damage to %s %s', async (storage, key) => {
  const { win, session } = await openWith();
  win[storage][key] = '{"version":1,"overr';
  await session.resetAll();
  expect({ ...win.localStorage, [KEY]: win.sessionStorage[KEY] }).toEqual({
    flags: '{"promo":false}',
  });
});

test.each([{ parent: 5 }, { within: 5 }, { left: [5] }, { path: null }])(
  'Reset all removes a record whose override has %j, and says what may be left',
  async (damage) => {
    const { win, session } = await openWith({}, damage);
    expect(session.page.snapshot.problems).toEqual([`${KEY} is damaged or cut short.`]);
    await session.resetAll();
    await session.page.refresh();
    expect(win.localStorage[KEY]).toBeUndefined();
    expect(session.page.snapshot.problems).toEqual([
      expect.stringContaining('may still be overridden'),
    ]);
    await session.resetAll();
    await session.page.refresh();
    expect(session.page.snapshot.problems).toEqual([]);
  },
);
