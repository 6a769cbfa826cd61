import fc from 'fast-check';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { rawToBoolean, spell } from '../formats/spelling.ts';
import { fakeStorage } from '../testing/fake-page.js';
import { openSession } from '../testing/open-session.js';
import { SEEDED, SHAPES } from '../testing/shapes.js';
import { useAllFlags } from './all-flags.ts';
import { useFeature, useFlagValue } from './feature.ts';
import { Feature, FlagsProvider, useFlag, useFlags } from './react.ts';

afterEach(() => vi.unstubAllGlobals());

/** One render in the browser, with no provider. The browser tests cover React and Preact themselves. */
function inBrowser(flags, env) {
  vi.stubGlobal('localStorage', fakeStorage(flags === undefined ? {} : { flags }));
  vi.stubGlobal('__ENV', env);
  const runtime = {
    element: (_type, _props, ...children) => children.at(-1),
    useProvidedFlags: () => new Map(),
    useSyncExternalStore: (_subscribe, onClient) => onClient(),
  };
  vi.spyOn(console, 'error').mockImplementation(() => {});
  return {
    shows: (name) => useFeature(runtime, { name, children: true, fallback: false }),
    value: (name) => useFlagValue(runtime, name),
    all: () => useAllFlags(runtime),
  };
}

function Probe({ name, result }) {
  Object.assign(result, { value: useFlag(name), all: useFlags() });
  return createElement(Feature, { name }, 'on');
}

function underProvider(flags, name) {
  const result = {};
  const html = renderToString(
    createElement(FlagsProvider, { flags }, createElement(Probe, { name, result })),
  );
  return { ...result, shows: html === 'on' };
}

const amongOthers = SHAPES.map.map((text) => `{"user":"ann","team":"web","flags":${text}}`);

describe.each(Object.entries({ ...SHAPES, 'among other values': amongOthers }))(
  '%s',
  (_shape, entries) => {
    test('Feature and the hooks give what the overlay shows, before and after an edit', () =>
      fc.assert(
        fc.asyncProperty(entries, fc.nat(), async (flags, index) => {
          const { win, session } = await openSession({ flags });
          const { rows } = session.page.catalog;
          const unique = rows.filter((row) => rows.find(({ name }) => name === row.name) === row);
          function expectAgreement() {
            const app = inBrowser(win.localStorage.flags);
            for (const row of unique) {
              const shown = session.edits.chosenValue(row);
              if (rawToBoolean(shown) === undefined) {
                expect(app.value(row.name)).toEqual(JSON.parse(shown));
              } else {
                expect(app.shows(row.name)).toBe(rawToBoolean(shown));
                expect(!!app.value(row.name)).toBe(rawToBoolean(shown));
              }
              expect(Object.getOwnPropertyDescriptor(app.all(), row.name)?.value).toEqual(
                app.value(row.name),
              );
            }
          }
          expectAgreement();
          const row = unique[index % unique.length];
          if (!row || rawToBoolean(row.own) === undefined) return;
          session.edits.stage(row, spell(!rawToBoolean(row.own), row.own));
          await session.apply();
          expectAgreement();
        }),
        SEEDED,
      ));
  },
);

const SAMPLES = [
  ['[{"name":"promo","isActive":true}]', 'promo', true],
  ['[{"key":"promo","value":true}]', 'promo', true],
  ['["promo"]', 'promo', true],
  ['{"promo":{"isEnabled":false}}', 'promo', false],
  ['{"promo":{"isEnabled":"ON"}}', 'promo', true],
  ['{"promo":{"value":false}}', 'promo', false],
  ['{"cart":{"promo":true}}', 'cart.promo', true],
  ['{"cart":{"promo":true}}', 'cart', false],
  ['{"promo":{"rollout":10}}', 'promo', false],
  ['{"promo":[1]}', 'promo', false],
  ['{"promo":null}', 'promo', false],
  ['[{"name":"promo"}]', 'promo', false],
  ['{}', 'constructor', false],
];

test.each([...SAMPLES, ['promo,chat', 'promo', true], ['{"promo":tr', 'promo', false]])(
  'with the entry %s, Feature %s shows: %s',
  (flags, name, expected) => expect(inBrowser(flags).shows(name)).toBe(expected),
);

test.each(SAMPLES)('under a provider of %s, Feature %s shows: %s', (flags, name, expected) =>
  expect(underProvider(JSON.parse(flags), name).shows).toBe(expected),
);

test('a value that is no switch comes back as it was given', () => {
  const flags = { theme: { hue: 2 }, steps: '[1]', hosts: ['a'], layout: 'grid' };
  for (const [name, value] of Object.entries(flags)) {
    expect(underProvider(flags, name).value).toBe(value);
    expect(inBrowser(undefined, flags).value(name)).toBe(value);
  }
  expect(inBrowser('{"layout":"grid"}').value('layout')).toBe('grid');
});

test('useFlags has every flag under its name, and nothing else', () => {
  const env = { DARK: 'on', FEATURES: 'login', DISABLED_FEATURES: 'maps', cart: { wallet: false } };
  expect(inBrowser('{"promo":{"enabled":true}}', env).all()).toEqual({
    promo: true,
    DARK: true,
    maps: false,
    login: true,
    'cart.wallet': false,
  });
  expect(inBrowser().all()).toEqual({});
  expect(inBrowser('{"promo":tr').all()).toEqual({});
  expect(underProvider({ cart: { promo: true } }, 'cart').all).toEqual({ 'cart.promo': true });
});
