// An override never makes a page run code, however it arrives.
import { expect, test } from '../support/test.js';

test.use({ shell: 'toolbar' });

const SOURCE = 'markup:script[data-part="boot"]';
const OTHERS = `<script type="application/json" data-part="boot">{"title":"Shop"}</script>
  <script nonce="app" data-part="boot">window.started = 1</script>`;

const serve = (site, flags) =>
  site.page(
    `<script type="application/json" data-part="boot">${flags}</script>${OTHERS}
    <a id="go" href="/cart" data-on-click="open()">Cart</a><style nonce="app">a { color: red }</style>
    <meta name="again" http-equiv="refresh" content="9999">`,
    { headers: { 'content-security-policy': "script-src 'nonce-app'" } },
  );

/** Every element's markup but the first script's. */
const restOf = ({ page }) =>
  page.evaluate(() =>
    [...document.querySelectorAll('script, a, style, meta')].slice(1).map((one) => one.outerHTML),
  );

const added = { source: SOURCE, path: ['flags', 'window.hasRun'], value: true, parent: '{}' };
const portable = JSON.stringify({ format: 'flaglet', version: 2, overrides: [added] });
const whole = { ...added, path: ['window.hasRun'], value: '1', parent: '""' };

const WAYS = {
  'a link': (tester, url) =>
    tester.visit(`${url}?shared#?flaglet=${Buffer.from(portable).toString('base64url')}`),
  async 'a file'(tester) {
    await tester.openMenu('Import');
    await tester.field('Text to import').fill(portable);
    await tester.button('Import text').click();
  },
  async 'a preset'(tester, url) {
    const sets = [{ name: 'Sale', overrides: [added, whole] }];
    await tester.visit(url, { 'flaglet:presets': JSON.stringify({ version: 2, sets }) });
    await tester.openMenu('Presets');
    await tester.button('Load Sale').click();
  },
};

for (const [way, stage] of Object.entries(WAYS)) {
  test(`a flag that ${way} adds lands in the listed element alone`, async ({ tester, site }) => {
    const url = serve(site, '{"flags":{"promo":false}}');
    await tester.visit(url);
    const before = await restOf(tester);
    await stage(tester, url);
    await tester.applyAndReload();
    expect(await tester.page.evaluate('[document.scripts[0].text, window.hasRun]')).toEqual([
      '{"flags":{"promo":false,"window.hasRun":true}}',
      undefined,
    ]);
    expect(await restOf(tester)).toEqual(before);
  });
}

test('a stored record reaches no script, style, address or handler', async ({ tester, site }) => {
  const url = serve(site, '{"flags":{"promo":false}}');
  await tester.visit(url);
  const before = await restOf(tester);
  const selectors = [
    'script:not([type])',
    'style',
    'a@href',
    'a@onclick',
    'a@data-on-click',
    'a',
    'meta@content',
  ];
  const overrides = [SOURCE, ...selectors.map((selector) => `markup:${selector}`)].flatMap(
    (source) =>
      [[], ['hasRun']].map((path) => ({
        source,
        path,
        value: '"hasRun=1"',
        parent: '""',
        original: null,
        at: 1,
      })),
  );
  await tester.visit(url, { 'flaglet:overrides': JSON.stringify({ version: 2, overrides }) });
  expect(await restOf(tester)).toEqual(before);
  expect(await tester.page.evaluate('[started, window.hasRun]')).toEqual([1, undefined]);
});
