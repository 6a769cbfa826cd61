import { expect, test } from 'vitest';
import { fakeStorage, fakeWindow } from '../shared/testing/fake-page.js';
import { storeEdits, takeStoredEdits } from './stored-edits.ts';

const editsOf = (name) => [{ frame: '', staged: [{ path: [name] }], awaited: [], awaitedFrom: '' }];
const tabBeside = ({ localStorage }, entries) => ({
  localStorage,
  sessionStorage: fakeStorage({ ...entries }),
});

test('edits are taken once, whoever has a copy of the tab’s storage, and leave no entry', () => {
  const win = fakeWindow();
  storeEdits(win, editsOf('promo'));
  const copy = tabBeside(win, win.sessionStorage);
  expect(takeStoredEdits(win)).toEqual(editsOf('promo'));
  expect(takeStoredEdits(copy)).toEqual([]);
  storeEdits(win, []);
  expect([win.localStorage, win.sessionStorage, copy.sessionStorage].flatMap(Object.keys)).toEqual(
    [],
  );
});

test('a page with an older copy of the tab’s storage gets the newest edits', () => {
  const win = fakeWindow();
  storeEdits(win, editsOf('promo'));
  const restored = tabBeside(win, win.sessionStorage);
  takeStoredEdits(win);
  storeEdits(win, editsOf('chat'));
  expect(takeStoredEdits(restored)).toEqual(editsOf('chat'));
});

test('each tab has its own edits, and only the last five are kept', () => {
  const site = fakeWindow();
  const tabs = [...'abcdef'].map((name) => ({ name, ...tabBeside(site) }));
  for (const tab of tabs) storeEdits(tab, editsOf(tab.name));
  expect(tabs.map(takeStoredEdits)).toEqual([[], ...[...'bcdef'].map(editsOf)]);
});

test('the edits that release 0.4 kept are taken', () => {
  const view = JSON.stringify({ version: 1, edits: editsOf('promo')[0] });
  const win = tabBeside(fakeWindow(), { 'flaglet:view': view });
  expect(takeStoredEdits(win)).toEqual(editsOf('promo'));
  expect(takeStoredEdits(win)).toEqual([]);
});
