// A user's tests, which Jest runs with no configuration in each of its two environments.
const { InMemoryProvider, OpenFeature } = require('@openfeature/web-sdk');

const inBrowser = typeof window !== 'undefined';

// jsdom has none, and React's server renderer asks for one.
globalThis.TextEncoder ??= require('node:util').TextEncoder;

const store = (...overrides) =>
  globalThis.localStorage?.setItem(
    'flaglet:overrides',
    JSON.stringify({
      version: 1,
      overrides: overrides.map((override) => ({ ...override, original: null, at: 0 })),
    }),
  );

test('flaglet/react', () => {
  const { createElement } = require('react');
  const { renderToString } = require('react-dom/server.node');
  const { Feature, FlagsProvider } = require('flaglet/react');
  const feature = createElement(Feature, { name: 'promo', fallback: 'Off' }, 'On');
  const render = (promo) =>
    renderToString(createElement(FlagsProvider, { flags: { promo } }, feature));
  expect([render(true), render(false)]).toEqual(['On', 'Off']);
});

test('flaglet/server', () => {
  const { withOverrides } = require('flaglet/server');
  const cookie = `flaglet=1.${encodeURIComponent('{"beta":true}')}`;
  expect(withOverrides({ beta: false }, cookie, { enabled: true })).toEqual({ beta: true });
});

test('flaglet/testing', () => {
  const { overridesScript } = require('flaglet/testing');
  expect(overridesScript({ promo: true })).toContain('"path":["promo"],"value":"true"');
});

test('flaglet/playwright', async () => {
  const { setOverrides } = require('flaglet/playwright');
  const scripts = [];
  const target = { addInitScript: async ({ content }) => scripts.push(content) };
  await setOverrides(target, [], { origin: new URL('https://shop.test/cart') });
  expect(scripts).toEqual([expect.stringContaining('["https://shop.test"]')]);
});

test('flaglet/openfeature', async () => {
  const { wrapProvider } = require('flaglet/openfeature');
  store({ source: 'openfeature:flags', path: ['promo'], value: 'true' });
  await OpenFeature.setProviderAndWait(wrapProvider(new InMemoryProvider({})));
  expect(OpenFeature.getClient().getBooleanValue('promo', false)).toBe(inBrowser);
});

test('flaglet/early', () => {
  store({ source: 'window:__ENV', path: ['CHAT'], value: 'true' });
  globalThis.__ENV = { CHAT: false };
  require('flaglet/early');
  expect(globalThis.__ENV.CHAT).toBe(inBrowser);
});
