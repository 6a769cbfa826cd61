import { setOverrides } from 'flaglet/playwright';
import { overridesScript } from 'flaglet/testing';
import puppeteer from 'puppeteer-core';
import { findChromium } from '../../scripts/browsers.mjs';
import { launchFirefox } from '../support/firefox.js';
import { expect, inShells, test } from '../support/test.js';

const APP = `<div id="app" data-page='{"features":{"banner":0}}'></div>
  <script>
    window.__ENV = { PROMO: 'no', API: '/api' };
    window.bootData = { featureFlags: { chat: true } };
    if (!localStorage.getItem('flags')) localStorage.setItem('flags', '{"layout":"grid"}');
    result = fetch('/api/me').then((response) => response.json()).then(({ features }) => ({
      PROMO: __ENV.PROMO,
      chat: bootData.featureFlags.chat,
      layout: JSON.parse(localStorage.getItem('flags')).layout,
      banner: JSON.parse(app.dataset.page).features.banner,
      features,
    }));
  </script>`;
const OWN = { PROMO: 'no', chat: true, layout: 'grid', banner: 0, features: ['search'] };
const BY_NAME = { PROMO: true, chat: false, layout: 'list', banner: true, search: false };
const OVERRIDDEN = { PROMO: 'yes', chat: false, layout: 'list', banner: 1, features: [] };

function serve(site) {
  site.json('/api/me', { features: ['search'] });
  return site.page(APP);
}

async function resultOf(page, url) {
  await page.goto(url);
  return page.evaluate('result');
}

function warningsOf(page) {
  const warnings = [];
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  return warnings;
}

test('a name is set wherever the page has it, from the first load, in the app’s spelling', async ({
  page,
  site,
}) => {
  await setOverrides(page, BY_NAME);
  expect(await resultOf(page, serve(site))).toEqual(OVERRIDDEN);
  expect(await resultOf(page, site.origin)).toEqual(OVERRIDDEN);
});

test('a name that the page never had gets a warning with the nearest', async ({ page, site }) => {
  const warnings = warningsOf(page);
  await setOverrides(page, { ...BY_NAME, layuot: 'list' });
  await page.goto(serve(site));
  await expect
    .poll(() => warnings)
    .toEqual(['Flaglet: this page has had no flag "layuot". Did you mean "layout"?']);
});

test('a name that is on joins a list of names, with a warning', async ({ page, site }) => {
  const warnings = warningsOf(page);
  await setOverrides(page, { serch: true });
  expect((await resultOf(page, serve(site))).features).toEqual(['search', 'serch']);
  await expect
    .poll(() => warnings.join())
    .toMatch(/added to the list in response:.api.me. Did you mean "search"/);
});

test('a name joins no list in another record, and hides no element', async ({ page, site }) => {
  site.json('/api/messages/1', { flags: ['seen'] });
  await setOverrides(page, { promo: true });
  await page.goto(
    site.page(`<p id="ENV"></p><p id="banner"></p>
      <script>localStorage.flags ??= '[]'; banner.hidden = 'promo'; window.tags = [ENV.tagName, banner.tagName]</script>`),
  );
  const got = await page.evaluate(async () => [
    tags,
    localStorage.getItem('flags'),
    await (await fetch('/api/messages/1')).json(),
  ]);
  expect(got).toEqual([['P', 'P'], '["promo"]', { flags: ['seen'] }]);
});

test('a source that the page never had gets a warning, and a key that is absent is made', async ({
  page,
  site,
}) => {
  const warnings = warningsOf(page);
  await setOverrides(page, [
    { source: 'response:/api/m', path: ['promo'], value: true },
    { source: 'window:__ENV', path: ['NEW'], value: 'on' },
  ]);
  await page.goto(serve(site));
  expect(await page.evaluate('__ENV.NEW')).toBe('on');
  await expect
    .poll(() => warnings)
    .toEqual(['Flaglet: this page has had no response:/api/m. Did you mean "response:/api/me"?']);
});

test('a call replaces what came with a saved state, and an empty one clears it', async ({
  browser,
  page,
  site,
}) => {
  await setOverrides(page, BY_NAME);
  await resultOf(page, serve(site));
  const storageState = await page.context().storageState();
  for (const overrides of [{ chat: false }, {}, []]) {
    const context = await browser.newContext({ storageState });
    await setOverrides(context, overrides);
    expect(await resultOf(await context.newPage(), site.origin)).toEqual({ ...OWN, ...overrides });
    await context.close();
  }
});

test('a value that JSON cannot hold is refused by name', () => {
  expect(() => overridesScript({ promo: undefined })).toThrow(
    'The override of "promo" has no value',
  );
});

const launchChromium = () =>
  puppeteer.launch({ executablePath: findChromium(), args: ['--no-sandbox'] });

for (const [name, launch] of Object.entries({ Chromium: launchChromium, Firefox: launchFirefox })) {
  test(`overridesScript works with Puppeteer in ${name}`, async ({ site }) => {
    const browser = await launch();
    try {
      const page = await browser.newPage();
      await page.evaluateOnNewDocument(overridesScript(BY_NAME));
      expect(await resultOf(page, serve(site))).toEqual(OVERRIDDEN);
    } finally {
      await browser.close();
    }
  });
}

const STORED = `<script>localStorage.flags ??= '{"promo":"off","chat":true,"layout":"grid"}'</script>`;

inShells(['compact', 'bookmarklet', 'panel'], () => {
  test('a typed link is staged for review, and says what it could not place', async ({
    tester,
    site,
  }) => {
    await tester.visit(`${site.page(STORED)}#?flaglet=promo,-chat,layout=list,nope`);
    await expect(tester.status()).toContainText(/3 changes from the link.*Not on this page: nope/);
    expect(JSON.parse((await tester.storage()).flags).promo).toBe('off');
    await tester.apply();
    expect((await tester.storage()).flags).toBe('{"promo":"on","chat":false,"layout":"list"}');
  });
});

test('Copy link and Copy as Playwright use names', async ({ tester, site }) => {
  await tester.visit(site.page(STORED));
  await tester.set({ promo: true, chat: false, layout: 'list' });
  await tester.apply();
  expect(await tester.copy('Copy link')).toBe(`${site.origin}/#?flaglet=promo,-chat,layout=list`);
  expect(await tester.copy('Copy as Playwright')).toMatch(
    /setOverrides\(page, \{\s+"?promo"?: true,\s+"?chat"?: false,\s+"?layout"?: .list.,?\s+\}/,
  );
});
