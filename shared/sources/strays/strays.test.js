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
  [
    {
      flags: [
        ['chat', true],
        ['newCart', true],
      ],
    },
    'flags [1] [1]',
  ],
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
  [{ disabledFeatures: ['newCart'] }],
  [
    {
      queryKey: ['newCart', true],
      seen: [
        ['newCart', 1],
        ['newCart', false],
      ],
    },
  ],
])('%j has none', (data) => expect(pathsIn(data)).toEqual([]));

test('a key is a name too, and a value that is the app’s own is no override', () => {
  for (const key of ['newCart', 'feature:newCart']) expect(pathsIn('true', key)).toEqual(['']);
  expect(pathsIn('true', 'staff:newCart')).toEqual([]);
  const same = createTracer([{ name: 'newCart', override: { ...override, original: '"on"' } }]);
  expect(same({ newCart: true })).toEqual([]);
});

test.each([
  ['flags', 'false', { disabledFeatures: ['chat'] }, 'false'],
  ['disabledFeatures', 'false', { flags: { chat: true } }, 'false'],
  ['disabledFeatures', 'true', { flags: { chat: false } }, 'true'],
  ['disabledFeatures', 'true', { disabledFeatures: ['chat'] }, 'false'],
])('chat in %s, overridden to %s, is found by its meaning in %j', (list, value, data, own) => {
  const chat = { ...override, path: [list, 'chat'], value, original: `${value === 'false'}` };
  expect(createTracer([{ name: 'chat', override: chat }])(data)).toMatchObject([{ own }]);
});

test.each([
  ['app', { project: { id: 1, features: { newCart: true } } }, 'false'],
  ['app', { project: { id: 2, features: { newCart: true } } }, undefined],
  ['features:project:1', { newCart: true }, 'false'],
  ['features:project:2', { newCart: true }, undefined],
  ['features', { newCart: true }, 'false'],
  ['features', [['newCart', true]], undefined],
])(
  'project 1’s own value goes back only where it surely belongs: %s %j',
  async (key, data, original) => {
    const { win } = await openSession({});
    const look = followEntries(win, { overrides: new Map() });
    const inProject = { ...override, source: 'response:/api/projects/1' };
    win.localStorage[key] = json(data);
    const [{ place }] = look(createTracer([{ name: 'newCart', override: inProject }]));
    expect(place.isRecovered ? undefined : place.original).toBe(original);
  },
);

test('the key feature_x is traced under that name, and as x', () => {
  const asKey = { ...override, source: 'localStorage:feature_x', path: [] };
  const find = createTracer([{ name: 'feature_x', override: asKey }]);
  expect(find({ feature_x: true, flags: { x: true } }).map(({ path }) => path)).toEqual([
    ['feature_x'],
    ['flags', 'x'],
  ]);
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

  test('Put back mends a key that is one flag', async () => {
    const { win, session } = await openSession({});
    const look = followEntries(win, { overrides: new Map() });
    win.localStorage['feature:newCart'] = 'true';
    const [{ where, place }] = look(trace);
    win.localStorage['flaglet:strays'] = json({
      version: 1,
      strays: [{ where, place, flag: 'any' }],
    });
    await session.page.refresh();
    expect(session.page.snapshot.strays).toHaveLength(1);
    await session.page.change({ putBack: [place.source, ...place.path].join('\0') });
    expect({ ...win.localStorage }).toEqual({ 'feature:newCart': 'false' });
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
