// One warning, for every source and every way out. None of these presses Watch requests.
import { overlayOf } from '../support/chromium.js';
import { readDist } from '../support/paths.js';
import { inApp, serveShop } from '../support/shop.js';
import { expect, test } from '../support/test.js';

test.use({ shell: 'toolbar' });

const SHOP = {
  head: `<script>window.APP_CONFIG = { features: { promo: false, chat: true } }</script>
    <form method="post" action="/save"><input type="checkbox" name="promo"><input name="action"></form>
    <iframe srcdoc="<p>Help</p>"></iframe>`,
  start: `app.flags = { ...APP_CONFIG.features };
    app.form = () => Object.assign(document.forms[0].promo, { checked: app.flags.promo }).form;
    app.post = (body, from = window) => from.fetch('/save', { method: 'POST', body }).then(() => {})`,
};

async function overridePromo(tester, site) {
  await serveShop(site, SHOP);
  site.route('/save', (_request, response) => response.writeHead(204).end());
  await tester.visit(site.origin);
  await tester.set({ promo: true });
  await tester.applyAndReload();
}

const POST = 'the server, by POST /save';
const WAYS_OUT = {
  IndexedDB: [
    'IndexedDB (shop)',
    `const opening = indexedDB.open('shop');
    opening.onupgradeneeded = () => opening.result.createObjectStore('cache');
    await new Promise((done) => { opening.onsuccess = done });
    opening.result.transaction('cache', 'readwrite').objectStore('cache').put({ data: app.flags }, 'flags')`,
  ],
  'Cache Storage': [
    'Cache Storage',
    `await (await caches.open('shop')).put('/copy', Response.json(app.flags))`,
  ],
  'history.state': ['the page’s history', `history.pushState({ props: app.flags }, '')`],
  'the address': [
    'the page’s address',
    `history.replaceState(null, '', '?promo=' + app.flags.promo)`,
  ],
  'a native form': [POST, 'app.form().requestSubmit()'],
  'form.submit()': [POST, 'app.form().submit()'],
  FormData: [POST, 'await app.post(new FormData(app.form()))'],
  URLSearchParams: [POST, 'await app.post(new URLSearchParams(app.flags))'],
  'a record': [POST, `await app.post(JSON.stringify({ key: 'promo', enabled: app.flags.promo }))`],
  'a Request': [
    POST,
    `await fetch(new Request('/save', { method: 'POST', body: new FormData(app.form()) }))`,
  ],
  sendBeacon: [POST, `navigator.sendBeacon('/save', new Blob([JSON.stringify(app.flags)]))`],
  'a query': [
    'the server, by GET /save',
    `const request = new XMLHttpRequest(); request.open('GET', '/save?promo=' + +app.flags.promo); request.send()`,
  ],
  'a frame': [POST, 'await app.post(JSON.stringify(app.flags), frames[0])'],
};

test('each way out is told of, through Reset all, until that is dismissed', async ({
  tester,
  site,
}) => {
  test.slow();
  const alert = () => tester.ui.getByRole('alert');
  await overridePromo(tester, site);
  for (const [way, [where, code]] of Object.entries(WAYS_OUT)) {
    await test.step(way, async () => {
      await inApp(tester, code);
      await expect(alert()).toContainText(
        `may have gone to ${where}, where Reset all cannot reach it`,
      );
      await tester.button('Dismiss').click();
      await expect(alert()).toHaveCount(0);
      await tester.visit(site.origin);
    });
  }
  await inApp(
    tester,
    `addEventListener('pagehide', () => navigator.sendBeacon('/save', JSON.stringify(app.flags)))`,
  );
  await tester.resetAll();
  await expect(alert()).toContainText(POST);
  await tester.button('Dismiss').click();
  await expect(alert()).toHaveCount(0);
  expect(await tester.storage()).toEqual({});
});

test('mere text, the app’s own value and a form that is not sent are no warning', async ({
  tester,
  site,
}) => {
  await overridePromo(tester, site);
  await inApp(
    tester,
    `await app.post(JSON.stringify({ text: 'The promo is true to size', promoCode: 'true', tags: ['promo'] }));
    save('draft', { promo: false });
    app.form().onsubmit = (event) => { new FormData(event.target); event.preventDefault() };
    app.form().requestSubmit()`,
  );
  await tester.reopen();
  await expect(tester.row('features.promo').first()).toContainText('In effect');
  await expect(tester.ui).not.toContainText('may have gone');
});

for (const [where, write, read] of [
  ['localStorage app', `save('app', state)`, `load('app')`],
  [
    'sessionStorage app',
    'sessionStorage.app = JSON.stringify(state)',
    'JSON.parse(sessionStorage.app)',
  ],
  [
    'cookie app',
    `document.cookie = 'app=' + encodeURIComponent(JSON.stringify(state))`,
    'JSON.parse(decodeURIComponent(document.cookie.slice(4)))',
  ],
]) {
  test(`Put back cleans ${where}, which the app saved as it unloaded`, async ({ tester, site }) => {
    await overridePromo(tester, site);
    await inApp(
      tester,
      `const state = { cart: [1], on: app.flags }; onpagehide = () => { ${write} }`,
    );
    await tester.resetAll();
    await expect(tester.ui.getByRole('alert')).toContainText(where);
    await tester.load(() => tester.button('Put back').click());
    expect(await inApp(tester, `return ${read}`)).toEqual({
      cart: [1],
      on: { promo: false, chat: true },
    });
    await expect(tester.ui.getByRole('alert')).toHaveCount(0);
    expect(Object.keys(await tester.storage()).filter((key) => key !== 'app')).toEqual([]);
  });
}

test('the pill shows a warning, from a frame with no hook too, until the entry is renewed', async ({
  page,
  site,
}) => {
  site.script('/overlay.js', readDist('overlay.js'));
  await serveShop(site, { ...SHOP, head: `<script src="/overlay.js"></script>${SHOP.head}` });
  const overlay = overlayOf(page);
  const press = (name) => overlay.getByRole('button', { name, exact: true }).click();
  await page.goto(site.origin);
  await press('Expand');
  await overlay.getByRole('switch', { name: 'promo' }).check();
  await Promise.all([page.waitForEvent('load'), press('Apply and reload')]);
  await page.reload();
  await inApp({ page }, `save('app', app.flags)`);
  await expect(overlay).toHaveText('Flags: 1 override, a warning');
  await inApp({ page }, `save('app', { promo: false })`);
  await expect(overlay).toHaveText('Flags: 1 override');
  await inApp({ page }, 'await app.post(JSON.stringify(app.flags), frames[0])');
  await expect(overlay).toHaveText('Flags: 1 override, a warning');
});
