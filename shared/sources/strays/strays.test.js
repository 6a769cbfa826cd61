import { describe, expect, test } from 'vitest';
import { installHook } from '../../early/install.ts';
import { openSession } from '../../testing/open-session.js';
import { guard as storageGuard } from '../storage/guard.ts';
import { followEntries } from './stored.ts';
import { createTracer } from './traces.ts';

const json = JSON.stringify;
const override = {
  source: 'response:/api/me',
  path: ['perks', 'newCart'],
  value: 'true',
  original: 'false',
};
const trace = createTracer([{ name: 'newCart', override }]);
const pathsIn = (data, name) => trace(data, name).map(({ path }) => path.join(' '));

test.each([
  [{ newCart: true }, 'newCart'],
  [{ a: { NEW_CART: 'on' } }, 'a NEW_CART'],
  [{ 'features[newCart]': '1' }, 'features[newCart]'],
  [{ flags: { newCart: { enabled: true } } }, 'flags newCart enabled'],
  [[{ key: 'newCart', enabled: true }], 'newCart enabled'],
  [{ key: 'newCart', value: true }, 'value'],
  [{ perks: ['chat', 'newCart'] }, 'perks newCart'],
  [{ enabledFeatures: 'chat,newCart' }, 'enabledFeatures newCart'],
  [{ prefs: 'chat=0;newCart=1' }, 'prefs newCart'],
  [{ queries: [{ data: json({ newCart: true }) }] }, 'queries [0] data newCart'],
])('%j has the override at %s', (data, path) => {
  expect(pathsIn(data)).toEqual([path]);
  expect(pathsIn(json(data))).toEqual([path]);
});

test.each([
  [{ newCart: false, chat: true }],
  [{ text: 'The newCart is true to size', newCartCode: 'true', isDone: true }],
  [{ tags: ['newCart'], title: 'newCart' }],
  [{ key: 'newCart', enabled: false, isPinned: true }],
  [{ newCart: 'SAVE10' }],
])('%j has none', (data) => expect(pathsIn(data)).toEqual([]));

test('a key is a name too, and a value that is the app’s own is no override', () => {
  expect(pathsIn('true', 'newCart')).toEqual(['']);
  const same = createTracer([{ name: 'newCart', override: { ...override, original: '"on"' } }]);
  expect(same({ newCart: true })).toEqual([]);
});

describe('in storage', () => {
  const store = (newCart, more) => json({ mine: { newCart: true }, perks: { newCart }, ...more });

  async function openWithStray() {
    const opened = await openSession({ app: store('OFF') });
    const { win, session } = opened;
    const look = followEntries(win, { overrides: new Map() });
    win.localStorage.app = store('ON');
    const strays = look(trace).map(({ where, place }) => ({ where, place, flag: 'any' }));
    win.localStorage['flaglet:strays'] = json({ version: 1, strays });
    await session.page.refresh();
    return { ...opened, look };
  }

  test('only what an entry has gained counts, and Put back changes just that', async () => {
    const { win, session, look } = await openWithStray();
    const [{ where, place }, other] = session.page.snapshot.strays;
    expect([where, place.path, other]).toEqual([
      'localStorage app',
      ['perks', 'newCart'],
      undefined,
    ]);
    win.localStorage.app = store('ON', { count: 2 });
    expect(look(trace)).toEqual([]);
    await session.page.change({ putBack: [place.source, ...place.path].join('\0') });
    expect({ ...win.localStorage }).toEqual({ app: store('OFF', { count: 2 }) });
  });

  test('the warning goes once the entry has another value', async () => {
    const { win, session } = await openWithStray();
    win.localStorage.app = store('OFF');
    await session.page.refresh();
    expect(session.page.snapshot).toMatchObject({ strays: [], hasSpentStrays: true });
  });

  test('once that place is ticked, a reset gives it the app’s own value', async () => {
    const { win, session } = await openWithStray();
    await session.page.change({
      set: [{ source: 'localStorage:app', path: ['perks', 'newCart'], value: '"ON"' }],
    });
    await session.resetAll();
    expect({ ...win.localStorage }).toEqual({ app: store('OFF') });
  });
});

test('an entry that is written anew after its removal has the app’s own value', async () => {
  const { win, session, row } = await openSession({ flags: '{"promo":false}' });
  installHook(win, 'lasting', [storageGuard]);
  session.edits.stage(row('promo'), 'true');
  await session.apply();
  win.localStorage.removeItem('flags');
  win.localStorage.setItem('flags', '{"promo":true,"user":"bob"}');
  await session.resetAll();
  expect({ ...win.localStorage }).toEqual({ flags: '{"promo":true,"user":"bob"}' });
});
