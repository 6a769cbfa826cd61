import { bundle } from '../support/bundle.js';
import { clickBookmarklet } from '../support/chromium.js';
import { activeFlags, FLAGS, STRICT_CSP } from '../support/samples.js';
import { errorsOf, expect, test } from '../support/test.js';

/** Works the overlay by pointer and by keyboard, and checks that it looks as it should. */
async function expectUsable(tester) {
  const { keyboard } = tester.page;
  await expect(tester.ui).toBeInViewport({ ratio: 1 });
  await expect(tester.ui).toHaveCSS('direction', 'ltr');
  await expect(tester.ui).toHaveCSS('font-size', '12px');
  expect((await tester.ui.boundingBox()).width).toBe(400);
  await tester.switch('promo').click();
  await tester.search().click();
  await keyboard.type('maps');
  await expect(tester.search()).toHaveValue('maps');
  await keyboard.press('ArrowDown');
  await keyboard.press('Space');
  await keyboard.press('Tab');
  await expect(tester.button('Options for maps')).toBeFocused();
  await tester.apply();
  expect(await activeFlags(tester)).toEqual(['promo', 'chat', 'maps']);
}

test('works under a strict CSP with Trusted Types, and loads nothing', async ({ tester, site }) => {
  const errors = errorsOf(tester.page);
  await tester.visit(site.page('', { headers: STRICT_CSP }), { flags: FLAGS });
  await expectUsable(tester);
  expect(errors).toEqual([]);
  expect(await tester.page.evaluate(() => performance.getEntriesByType('resource'))).toEqual([]);
});

test('a second click or Esc closes it, and leaves nothing behind', async ({ tester, site }) => {
  const { page } = tester;
  const trace = () =>
    page.evaluate(() => [
      document.documentElement.outerHTML,
      Reflect.ownKeys(window).map(String),
      { ...localStorage },
      { ...sessionStorage },
      document.activeElement.id,
    ]);
  await page.goto(site.page('<input id="name" autofocus>'));
  await page.locator('input').focus();
  const before = await trace();
  for (const close of [
    () => clickBookmarklet(page),
    () => page.keyboard.press('Escape'),
    () => tester.button('Close').click(),
  ]) {
    await tester.open();
    await expect(tester.search()).toBeFocused();
    await close();
    await expect(tester.ui).toHaveCount(0);
    expect(await trace()).toEqual(before);
  }
});

test('the page stays usable beside it', async ({ tester, site }) => {
  await tester.visit(site.page('<input id="name">'), { flags: FLAGS });
  await tester.page.locator('#name').click();
  await tester.page.keyboard.type('a/b');
  await expect(tester.page.locator('#name')).toHaveValue('a/b');
  await expect(tester.ui).toBeVisible();
});

test('fits a 360 px screen', async ({ tester, site }) => {
  await tester.page.setViewportSize({ width: 360, height: 560 });
  await tester.visit(
    site.page(`<script>__ENV = {${'LONG_'.repeat(20)}: "0", API: "/v1"}</script>`),
    { flags: FLAGS },
  );
  await tester.set({ API: '/v2' });
  for (const control of await tester.ui.locator('button:enabled, input').all()) {
    await expect(control).toBeInViewport({ ratio: 1 });
  }
});

const UNFRIENDLY = {
  'a modal dialog': `<dialog style="transform: scale(.5); overflow: hidden"><button>OK</button></dialog>
    <script>document.querySelector('dialog').showModal()</script>`,
  'a modal dialog in a shadow root': `<div></div><script>
    const root = document.querySelector('div').attachShadow({mode: 'open'});
    root.innerHTML = '<dialog><button>OK</button></dialog>'; root.firstChild.showModal()</script>`,
  'a focus trap': `<div id="trap"><input></div><script src="/libraries.js"></script>
    <script>app.createFocusTrap('#trap', {delayInitialFocus: false}).activate()</script>`,
  'sweeping CSS': `<style>* { font-size: 40px !important; color: red !important; margin: 9px !important }
    div, button, [popover], :not(:defined) { display: none !important } html { pointer-events: none }</style>`,
  'a transformed body under a full-screen cover': `<body style="transform: scale(.4) rotate(9deg); height: 300vh">
    <div style="position: fixed; inset: -200vh; z-index: 2147483647; background: #000"></div>`,
  'right-to-left text': '<script>document.dir = "rtl"</script>',
  'page-wide key and click handlers': `<script>
    for (const type of ['keydown', 'keypress', 'mousedown', 'click']) {
      const swallow = (event) => { event.preventDefault(); event.stopImmediatePropagation() };
      document.addEventListener(type, swallow, true);
      addEventListener(type, swallow);
    }</script>`,
  'a capturing handler that cancels keys': `<script>
    addEventListener('keydown', (event) => event.key === 'Tab' || event.preventDefault(), true)</script>`,
  'patched built-ins': `<script>
    Array.prototype.toJSON = function () { return '[' + this.join() + ']' };
    Array.from = (items) => Array.prototype.slice.call(items);
    Object.prototype.extend = function () {};
    var length = 3, origin = 'Lisbon', frames = [];</script>`,
};

for (const [name, html] of Object.entries(UNFRIENDLY)) {
  test(`works over ${name}`, async ({ tester, site }) => {
    site.script('/libraries.js', await bundle('apps/libraries.js'));
    await tester.visit(site.page(html), { flags: FLAGS });
    await expectUsable(tester);
    await tester.resetAll();
    expect(await tester.page.evaluate(() => [localStorage.length, localStorage.flags])).toEqual([
      1,
      FLAGS,
    ]);
  });
}

test('follows a modal dialog that opens and closes, and Esc leaves that open', async ({
  tester,
  site,
}) => {
  const dialog = tester.page.locator('dialog');
  await tester.visit(site.page('<dialog><button>OK</button></dialog>'), { flags: FLAGS });
  await dialog.evaluate((element) => element.showModal());
  await tester.set({ promo: true });
  await dialog.evaluate((element) => element.close());
  await tester.set({ maps: true });
  await dialog.evaluate((element) => element.showModal());
  await tester.search().click();
  await tester.page.keyboard.press('Escape');
  await expect(tester.button('Expand')).toBeVisible();
  await expect(dialog).toBeVisible();
});

test('says when storage is blocked, and still lists the globals', async ({ tester, site }) => {
  const headers = { 'content-security-policy': 'sandbox allow-scripts' };
  await tester.visit(site.page('<script>__ENV = {PROMO: "0"}</script>', { headers }));
  await expect(tester.ui.getByRole('alert')).toHaveText(
    'The browser blocks storage on this page. Allow its cookies, third-party ones too.',
  );
  await tester.set({ PROMO: true });
  await tester.button('Apply').click();
  await expect(tester.status()).toContainText('third-party ones too. Nothing was changed.');
});
