import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, expect, test, vi } from 'vitest';
import { fakeStorage } from '../testing/fake-page.js';
import { defineFlags, Feature, FlagsProvider } from './react.ts';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

function browser(entries) {
  const storage = fakeStorage(entries);
  vi.stubGlobal('window', {});
  vi.stubGlobal('localStorage', storage);
  return {
    storage,
    deploy(defaults) {
      defineFlags(Object.entries(defaults).map(([name, active]) => ({ name, active })));
      return Object.fromEntries(
        JSON.parse(storage.flags).map(({ name, active }) => [name, active]),
      );
    },
    editByHand(name, active) {
      const flags = JSON.parse(storage.flags);
      storage.flags = JSON.stringify(
        flags.map((flag) => (flag.name === name ? { ...flag, active } : flag)),
      );
    },
  };
}

test('publishes records, and the defaults in a versioned entry', () => {
  const { storage } = browser();
  defineFlags([{ name: 'promo', description: 'Top strip' }]);
  expect({ ...storage }).toEqual({
    flags: '[{"name":"promo","description":"Top strip","active":false}]',
    'flaglet:defaults': '{"version":1,"flags":[{"name":"promo","active":false}]}',
  });
});

test('a later deploy adds, changes and removes flags', () => {
  const { deploy } = browser();
  deploy({ a: false, b: true });
  expect(deploy({ a: true, c: true })).toEqual({ a: true, c: true });
});

test('an edit by hand is kept, however the default moves', () => {
  const { deploy, editByHand } = browser();
  deploy({ a: false });
  editByHand('a', true);
  for (const a of [false, true, false]) expect(deploy({ a })).toEqual({ a: true });
  editByHand('a', false);
  deploy({ a: false });
  expect(deploy({ a: true })).toEqual({ a: true });
});

test('keeps records and fields that it did not publish', () => {
  const { storage, deploy } = browser({
    flags: '[{"name":"a","active":true,"owner":"web"},{"name":"other","active":true}]',
  });
  expect(deploy({ a: false })).toEqual({ a: true, other: true });
  expect(storage.flags).toContain('"owner":"web"');
});

test.each([
  { flags: '[{"name":"Peru","png":"/pe.png"}]' },
  { flags: '1042' },
  { flags: '[]', 'flaglet:defaults': '{"version":2}' },
])('leaves %j untouched, and says so', (entries) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { storage } = browser(entries);
  defineFlags([{ name: 'a' }]);
  expect({ ...storage }).toEqual(entries);
  expect(warn).toHaveBeenCalledOnce();
});

test('on the server, provided values come first and defaults next', () => {
  defineFlags([
    { name: 'x', active: true },
    { name: 'y', active: true },
  ]);
  const features = ['x', 'y', 'z'].map((name) => createElement(Feature, { name, key: name }, name));
  expect(renderToString(createElement(FlagsProvider, { flags: { y: 'off' } }, features))).toBe('x');
});

test('a value in __ENV beats a default, and a tester’s choice beats both', () => {
  const { deploy, editByHand } = browser();
  expect(deploy({ promo: true, chat: true })).toEqual({ promo: true, chat: true });
  vi.stubGlobal('__ENV', { promo: 'false', DISABLED_FEATURES: 'chat' });
  expect(deploy({ promo: true, chat: true })).toEqual({ promo: false, chat: false });
  editByHand('promo', true);
  expect(deploy({ promo: true, chat: true })).toEqual({ promo: true, chat: false });
  vi.stubGlobal('__ENV', {});
  expect(deploy({ promo: true, chat: true })).toEqual({ promo: true, chat: true });
});
