// The model: the app gets the override if there is one, and otherwise the value that it last wrote, in any tab.
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { installHook } from '../../early/install.ts';
import { applyChange } from '../../store/apply.ts';
import { fakeTabs } from '../../testing/fake-tabs.js';
import { SEEDED } from '../../testing/shapes.js';
import { guard } from './guard.ts';
import { local } from './index.ts';

afterEach(() => vi.useRealTimers());

const read = ({ localStorage }) => JSON.parse(localStorage.getItem('flags'));
const write = ({ localStorage }, layout) =>
  localStorage.setItem('flags', JSON.stringify({ layout, chat: true }));

const SIGN_OUTS = {
  clear: ({ localStorage }) => localStorage.clear(),
  removeItem({ localStorage }) {
    for (const key of Object.keys(localStorage)) localStorage.removeItem(key);
  },
  'removeItem, from the last key'({ localStorage }) {
    for (const key of Object.keys(localStorage).reverse()) localStorage.removeItem(key);
  },
};

const STEPS = {
  write(win, model, { own }) {
    write(win, own);
    model.own = own;
  },
  'write as a property, and read'(win, model, { own }) {
    win.localStorage.flags = JSON.stringify({ layout: own, chat: true });
    // With no override, nothing follows that would tell the other tab of this write.
    write(win, read(win).layout);
    model.own = own;
  },
  'save what was read': (win) => write(win, read(win).layout),
  'sign out, and in at once'(win, model, { own, signOut }) {
    SIGN_OUTS[signOut](win);
    STEPS.write(win, model, { own });
  },
  async 'sign out, and in later'(win, model, { own, signOut }) {
    SIGN_OUTS[signOut](win);
    await null;
    STEPS.write(win, model, { own });
  },
  override(win, model, { override }) {
    const set = [{ source: 'localStorage:flags', path: ['layout'], value: `"${override}"` }];
    applyChange(win, [local], { set }, 1);
    model.override = override;
  },
  'Reset all'(win, model) {
    applyChange(win, [local], { drop: 'all' }, 1);
    model.override = undefined;
  },
};

const steps = fc.array(
  fc.record({
    name: fc.constantFrom(...Object.keys(STEPS), 'override', 'write'),
    tab: fc.constantFrom(0, 1),
    own: fc.constantFrom('own0', 'own1', 'own2'),
    override: fc.constantFrom('list', 'cards'),
    signOut: fc.constantFrom(...Object.keys(SIGN_OUTS)),
    pause: fc.constantFrom(0, 5000),
  }),
  { minLength: 4, maxLength: 20, size: 'max' },
);

function openTabs() {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const tabs = fakeTabs(2);
  for (const win of tabs.windows) installHook(win, 'lasting', [guard]);
  write(tabs.windows[0], 'own0');
  tabs.hearAll();
  return tabs;
}

test('whatever two tabs do in turn, the app keeps its newest value', () =>
  fc.assert(
    fc.asyncProperty(steps, async (all) => {
      const { windows, hearAll } = openTabs();
      const model = { own: 'own0' };
      for (const step of [...all, { name: 'Reset all', tab: 0, pause: 5000 }]) {
        await STEPS[step.name](windows[step.tab], model, step);
        hearAll();
        vi.advanceTimersByTime(step.pause);
        hearAll();
        for (const win of windows) expect(read(win).layout).toBe(model.override ?? model.own);
      }
      for (const { localStorage } of windows) expect(Object.keys(localStorage)).toEqual(['flags']);
    }),
    { ...SEEDED, numRuns: 200 },
  ));

test.each([
  ['Reset all', 'own1'],
  ['override', 'cards'],
])('a tab that writes before it has heard of %s keeps its value', (name, got) => {
  const { windows, hearAll } = openTabs();
  STEPS.override(windows[0], {}, { override: 'list' });
  hearAll();
  STEPS[name](windows[0], {}, { override: 'cards' });
  write(windows[1], 'own1');
  hearAll();
  vi.runAllTimers();
  hearAll();
  expect(read(windows[0]).layout).toBe(got);
  hearAll();
  STEPS['Reset all'](windows[0], {});
  expect({ ...windows[0].localStorage }).toEqual({ flags: '{"layout":"own1","chat":true}' });
});

test('after a sign-out, an entry is the app’s own even if its whole text is as it was when overridden', () => {
  const [win] = openTabs().windows;
  STEPS.override(win, {}, { override: 'list' });
  expect(read(win).layout).toBe('list');
  STEPS['sign out, and in at once'](win, {}, { own: 'list', signOut: 'clear' });
  STEPS['Reset all'](win, {});
  expect(read(win).layout).toBe('list');
});

test('a flag in two entries that a sign-out removes takes the next user’s value in both', () => {
  const [win] = openTabs().windows;
  const keys = ['flags', 'features'];
  const signIn = (layout) => {
    for (const key of keys) win.localStorage.setItem(key, JSON.stringify({ layout }));
  };
  const layouts = () => keys.map((key) => JSON.parse(win.localStorage.getItem(key)).layout);
  const [first, second] = keys.map((key) => ({
    source: `localStorage:${key}`,
    path: ['layout'],
    value: '"list"',
  }));
  signIn('grid');
  applyChange(win, [local], { set: [{ ...first, places: [second] }] }, 1);
  expect(layouts()).toEqual(['list', 'list']);
  SIGN_OUTS.clear(win);
  signIn('list');
  STEPS['Reset all'](win, {});
  expect(layouts()).toEqual(['list', 'list']);
});
