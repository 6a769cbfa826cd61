/**
 * Preact itself needs this in jsdom, where it would offer Jest an ES module.
 *
 * @jest-environment-options {"customExportConditions": ["node"]}
 */

test('flaglet/preact', () => {
  const { h } = require('preact');
  const { renderToString } = require('preact-render-to-string');
  const { Feature, FlagsProvider } = require('flaglet/preact');
  const feature = h(Feature, { name: 'promo', fallback: 'Off' }, 'On');
  const render = (promo) => renderToString(h(FlagsProvider, { flags: { promo } }, feature));
  expect([render(true), render(false)]).toEqual(['On', 'Off']);
});
