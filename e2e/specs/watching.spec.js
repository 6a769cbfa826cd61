// Watching comes by itself, Reset all can be trusted, and each status is true.
import { chromium } from '@playwright/test';
import { overlayOf } from '../support/chromium.js';
import { chromiumOptions } from '../support/launch.js';
import { readDist } from '../support/paths.js';
import { inApp, overrideFetched, serveShop } from '../support/shop.js';
import { startSite } from '../support/site.js';
import { expect, inShells, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

const FLAGS = { promo: false, chat: true };
const SEED = `load('flags') ?? save('flags', ${JSON.stringify(FLAGS)});`;
const BOTH = {
  data: { '/api/me': { labs: { maps: false } } },
  start: `${SEED} app.me = await get('/api/me')`,
};
const answer = (site, path, status, type, body) =>
  site.route(path, (_request, response) =>
    response.writeHead(status, type && { 'content-type': type }).end(body),
  );

async function overrideStored(tester, site) {
  await tester.visit(site.origin);
  await tester.set({ promo: true });
  await tester.applyAndReload();
}

test.describe(() => {
  test.use({ shell: 'toolbar' });

  test('it comes with the first override, and goes with the last', async ({ tester, site }) => {
    await serveShop(site, BOTH);
    await overrideStored(tester, site);
    await expect(tester.row('promo')).toContainText('In effect');
    await expect(tester.ui.locator('.banner')).toHaveCount(0);
    await tester.set({ maps: true });
    await tester.applyAndReload();
    expect(await inApp(tester, 'return app.me.labs.maps')).toBe(true);
    await tester.resetAll();
    expect(Object.keys(await tester.storage())).toEqual(['flags']);
    await expect(tester.switch('maps')).toHaveCount(0);
  });

  test('the next route’s own value is not passed over', async ({ tester, site }) => {
    const props = { pageProps: { flags: FLAGS } };
    await serveShop(site, {
      head: `<script id="__NEXT_DATA__" type="application/json">${JSON.stringify({ props })}</script>`,
      data: { '/_next/data/aB3dE5/cart.json': props },
      start: 'JSON.parse(__NEXT_DATA__.text)',
    });
    await overrideStored(tester, site);
    await expect(tester.row('promo')).toContainText('In effect');
    await inApp(tester, `await get('/_next/data/aB3dE5/cart.json')`);
    await expect(tester.row('promo')).toContainText('Partly in effect');
  });

  test('Stop watching names what it removes, holds beside a stored override, and can be undone', async ({
    tester,
    site,
  }) => {
    await serveShop(site, BOTH);
    await overrideStored(tester, site);
    await tester.set({ maps: true });
    await tester.applyAndReload();
    await tester.openMenu();
    await expect(tester.ui).toContainText('Stopping removes the overrides of maps.');
    await tester.stopWatching();
    const got = () => inApp(tester, `return [load('flags').promo, app.me.labs.maps]`);
    expect(await got()).toEqual([true, false]);
    await expect(tester.switch('maps')).toHaveCount(0);
    await tester.openMenu();
    await tester.load(() => tester.button('Undo').click());
    expect(await got()).toEqual([true, true]);
  });

  test('with no override, localStorage.clear() leaves nothing, and an answer without its validator is not cached', async ({
    tester,
    site,
  }) => {
    await serveShop(site, {});
    site.json('/api/flags', FLAGS, { 'cache-control': 'max-age=600' });
    await tester.visit(site.origin);
    await tester.watchRequests();
    await inApp(
      tester,
      `await (await fetch('/api/flags', { headers: { 'if-none-match': '"1"' } })).json();
      await get('/api/flags');
      localStorage.clear()`,
    );
    expect(site.requests.filter((url) => url === '/api/flags')).toHaveLength(2);
    expect(await tester.storage()).toEqual({});
  });

  test('a request for flags that fails is named, with its status', async ({ tester, site }) => {
    await serveShop(site, {
      data: { '/api/flags': FLAGS },
      start: `await (await fetch('/api/flags')).text()`,
    });
    await overrideFetched(tester, site);
    answer(site, '/api/flags', 503, 'text/plain', 'Later');
    await tester.reload();
    await expect(tester.ui).toContainText(
      'response /api/flags: the request failed, with status 503',
    );
    await expect(tester.row('promo')).toContainText(
      'Not in effect: the request failed, with status 503',
    );
  });

  const byJson = (path) => `(await get('${path}')).promo`;
  for (const [name, path, type, body, read] of [
    ['a bucket’s file', '/flags.json', 'application/octet-stream', FLAGS, byJson('/flags.json')],
    ['a type in capitals', '/flags', 'APPLICATION/JSON', FLAGS, byJson('/flags')],
    ['no type', '/config', undefined, FLAGS, byJson('/config')],
    [
      'a bare false by XMLHttpRequest',
      '/api/flag',
      'application/json',
      false,
      `await new Promise((done) => {
        const request = Object.assign(new XMLHttpRequest(), { responseType: 'json', onload: () => done(request.response) });
        request.open('GET', '/api/flag?name=promo');
        request.send();
      })`,
    ],
    [
      'textStream()',
      '/flags',
      'application/json',
      FLAGS,
      `JSON.parse((await Array.fromAsync((await fetch('/flags')).textStream())).join('')).promo`,
    ],
  ]) {
    test(`flags are read from ${name}`, async ({ tester, site }) => {
      await serveShop(site, { start: `app.promo = ${read}` });
      answer(site, path, 200, type, JSON.stringify(body));
      await overrideFetched(tester, site);
      expect(await inApp(tester, 'return app.promo')).toBe(true);
      await expect(tester.row('promo')).toContainText('In effect');
    });
  }

  test('an app that had its own value before Apply is not called In effect for one more poll', async ({
    tester,
    site,
  }) => {
    await serveShop(site, BOTH);
    await tester.visit(site.origin);
    await tester.watchRequests();
    await tester.set({ maps: true });
    await tester.apply();
    expect(await inApp(tester, `return (await get('/api/me')).labs.maps`)).toBe(true);
    await tester.reopen();
    await expect(tester.row('maps')).toContainText('Applied after the page loaded');
  });

  test('turning off a list’s last member is In effect, and an added flag has its remark', async ({
    tester,
    site,
  }) => {
    await serveShop(site, {
      head: `<script>window.__ENV = Object.freeze({ FEATURES: 'promo', CHAT: 'true' })</script>
        <p id="app" data-labs="maps"></p>`,
      start: `app.got = [__ENV.FEATURES, __ENV.BETA, document.getElementById('app').dataset.labs]`,
    });
    await tester.visit(site.origin);
    await tester.set({ promo: false, maps: false });
    await tester.addFlag('BETA', 'true', 'window.__ENV');
    await tester.applyAndReload();
    expect(await inApp(tester, 'return app.got')).toEqual(['', 'true', '']);
    for (const name of ['promo', 'maps'])
      await expect(tester.row(name)).toContainText('In effect. App value');
    await expect(tester.row('BETA')).toContainText('In effect. The app did not have this flag');
  });
});

inShells(['toolbar', 'panel'], (shell) => {
  test('Reset all reaches a frame of another origin, or names it', async ({ tester, site }) => {
    const inner = await startSite();
    await serveShop(inner, { start: SEED });
    await overrideStored(tester, inner);
    await serveShop(site, { head: `<iframe src="${inner.origin}"></iframe>`, start: SEED });
    await overrideStored(tester, site);
    const promos = () =>
      Promise.all(tester.page.frames().map((frame) => frame.evaluate(`load('flags').promo`)));
    expect(await promos()).toEqual([true, true]);
    if (shell === 'panel')
      await expect(tester.ui.getByRole('option')).toContainText([inner.origin]);
    await tester.resetAll();
    expect(await promos()).toEqual([false, shell !== 'panel']);
    if (shell !== 'panel')
      await expect(tester.ui).toContainText(
        `leaves any overrides in ${new URL(inner.origin).host}`,
      );
    inner.close();
  });
});

test('under overlay.js a fetched flag is listed at the first press, and nothing is stored', async ({
  page,
  site,
}) => {
  site.script('/overlay.js', readDist('overlay.js'));
  await serveShop(site, { ...BOTH, head: '<script src="/overlay.js"></script>' });
  const tester = Object.assign(new Tester('early', page), { ui: overlayOf(page) });
  await page.goto(site.origin);
  await tester.button('Expand').click();
  await expect(tester.switch('maps')).toBeVisible();
  expect(Object.keys(await tester.storage())).toEqual(['flags']);
  await tester.openMenu();
  await Promise.all([page.waitForEvent('load'), tester.button('Stop watching').click()]);
  await expect(tester.switch('promo')).toBeVisible();
  await expect(tester.switch('maps')).toHaveCount(0);
});

test('Back after Reset all reloads a page that still has the override in memory', async ({
  site,
}) => {
  const browser = await chromium.launch({
    ...chromiumOptions(),
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  });
  try {
    const tester = new Tester('early', await browser.newPage());
    site.script('/early.js', readDist('early.js'));
    await serveShop(site, {
      paths: ['/', '/cart'],
      head: `<script src="/early.js"></script>
        <script>
          ${SEED} const state = load('flags');
          onpagehide = ({ persisted }) => { save('flags', state); sessionStorage[location.pathname] ||= persisted || '' };
          onpageshow = () => fetch('/shown?' + [location.pathname, state.promo, sessionStorage['/']]);
        </script>`,
    });
    await overrideStored(tester, site);
    await tester.visit(`${site.origin}/cart`);
    await tester.resetAll();
    site.requests.length = 0;
    await tester.page.evaluate('history.back()');
    const shown = () => site.requests.filter((url) => url.startsWith('/shown?/,'));
    await expect.poll(shown).toEqual(['/shown?/,false,true']);
  } finally {
    await browser.close();
  }
});
