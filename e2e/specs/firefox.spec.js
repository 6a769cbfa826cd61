import { join } from 'node:path';
import {
  click,
  clickForNewTab,
  clickToReload,
  launchFirefox,
  openOverlay,
  overlayIn,
} from '../support/firefox.js';
import { openFirefoxPanel } from '../support/firefox-panel.js';
import { DIST, E2E, readDist } from '../support/paths.js';
import { run } from '../support/process.js';
import { FLAGS } from '../support/samples.js';
import { expect, test } from '../support/test.js';

const ENV_PAGE = '<script>__ENV = Object.freeze({PROMO: "0"}); result = __ENV.PROMO</script>';

let firefox;
test.beforeAll(async () => {
  firefox = await launchFirefox();
});
test.afterAll(() => firefox.close());

async function visit(url, file) {
  const page = await firefox.newPage();
  await page.goto(url);
  await openOverlay(page, file);
  return page;
}

test('web-ext finds no errors', async () => {
  const args = ['lint', '--source-dir', join(DIST, 'firefox'), '--output', 'json'];
  const env = { ...process.env, NO_UPDATE_NOTIFIER: '1' };
  const { stdout } = await run(join(E2E, 'node_modules/.bin/web-ext'), args, { env });
  expect(JSON.parse(stdout).errors).toEqual([]);
});

test('the bookmarklet flips a flag and resets it', async ({ site }) => {
  const page = await visit(
    site.page(
      `<script>localStorage.flags ??= '${FLAGS}'; result = JSON.parse(localStorage.flags)[0].active</script>`,
    ),
  );
  const url = readDist('bookmarklet.txt');
  expect(await page.evaluate((text) => new URL(text).href.length, url)).toBe(url.length);
  await click(page, 'promo');
  await clickToReload(page, 'Apply and reload');
  expect(await page.evaluate('result')).toBe(true);
  await openOverlay(page);
  await clickToReload(page, 'Reset all');
  expect(await page.evaluate('JSON.stringify(localStorage)')).toBe(
    JSON.stringify({ flags: FLAGS }),
  );
});

test('the new tab gets the override before its first script', async ({ site }) => {
  const page = await visit(site.page(ENV_PAGE));
  await click(page, 'PROMO');
  const tab = await clickForNewTab(page, 'Apply in new tab');
  expect(await tab.evaluate('result')).toBe('1');
});

test('closing the first tab hangs no request of the new one', async ({ site }) => {
  site.json('/config.json', { promo: false });
  const held = new Promise((resolve) => {
    site.route('/slow/config.json', (_request, response) => {
      response.writeHead(200, { 'content-type': 'application/json' }).write('{"slow"');
      resolve(response);
    });
  });
  const first = await visit(
    site.page(
      `<script>load = (url) => fetch(url).then((r) => r.json()); load('/config.json')</script>`,
    ),
    'bookmarklet-full.txt',
  );
  await click(first, 'Menu');
  const tab = await clickForNewTab(first, 'Watch requests');
  await click(tab, 'promo');
  await clickToReload(tab, 'Apply and reload');

  await tab.evaluate(
    `fetch('/slow/config.json').then((response) => { underWay = response.json() })`,
  );
  await first.close();
  (await held).end(':true}');
  expect(await tab.evaluate('underWay')).toEqual({ slow: true });
  expect(await tab.evaluate('load("/config.json")')).toEqual({ promo: true });
});

test('the extension’s hook runs before the page’s first script', async ({ site }) => {
  const id = await firefox.installExtension(join(DIST, 'firefox'));
  const page = await visit(site.page(ENV_PAGE));
  await click(page, 'PROMO');
  await clickToReload(page, 'Apply and reload');
  expect(await page.evaluate('result')).toBe('1');
  await firefox.uninstallExtension(id);
});

test('the panel works in Firefox’s own DevTools', async ({ site }) => {
  const id = await firefox.installExtension(join(DIST, 'firefox'));
  const page = await firefox.newPage();
  const headers = { 'content-security-policy': "script-src 'unsafe-inline'" };
  await page.goto(site.page(ENV_PAGE, { headers }));
  const panel = await openFirefoxPanel(firefox);
  await expect.poll(panel.text).toContain('PROMO');
  await panel.click('PROMO');
  await Promise.all([page.waitForNavigation(), panel.click('Apply and reload')]);
  expect(await page.evaluate('result')).toBe('1');
  await expect.poll(panel.text).toContain('In effect');
  await Promise.all([page.waitForNavigation(), panel.click('Reset all')]);
  expect(await page.evaluate('result')).toBe('0');
  await firefox.uninstallExtension(id);
});

test('the extension’s own overlay comes back after a reload, and works', async ({ site }) => {
  const id = await firefox.installExtension(join(DIST, 'firefox'));
  const headers = { 'content-security-policy': "default-src 'none'; script-src 'unsafe-inline'" };
  const page = await visit(site.page(ENV_PAGE, { headers }));
  await click(page, 'PROMO');
  await clickToReload(page, 'Apply and reload');
  const dialog = await overlayIn(page);
  expect(
    await dialog.evaluate((root) => [root.textContent, getComputedStyle(root).fontSize]),
  ).toEqual([expect.stringMatching(/In effect.*extension/), '12px']);
  await clickToReload(page, 'Reset all');
  expect(await page.evaluate('result')).toBe('0');
  await firefox.uninstallExtension(id);
});

test('a page that comes back from the back-forward cache after Reset all overrides nothing', async ({
  site,
}) => {
  const id = await firefox.installExtension(join(DIST, 'firefox'));
  site.json('/config.json', { promo: false });
  const app = `<script>
    load = async () => (await (await fetch('/config.json')).json()).promo;
    load().then((promo) => fetch('/tell?' + [performance.getEntriesByType('navigation')[0].type, promo]));
  </script>`;
  const page = await visit(site.page(app), 'bookmarklet-full.txt');
  await click(page, 'Menu');
  await clickToReload(page, 'Watch requests');
  await click(page, 'promo');
  await clickToReload(page, 'Apply and reload');
  expect(await page.evaluate('load()')).toBe(true);
  await page.goto(site.page(app, { path: '/cart' }));
  await openOverlay(page, 'bookmarklet-full.txt');
  await clickToReload(page, 'Reset all');
  await page.evaluate('load()');
  // The driver loses a restored page, so the page itself tells what it gets.
  const told = new Promise((resolve) =>
    site.route('/tell', ({ url, headers }, response) => {
      if (!headers.referer.endsWith('/cart')) resolve(url);
      response.end();
    }),
  );
  await page.evaluate('void setTimeout(() => history.back())');
  expect(await told).toBe('/tell?reload,false');
  await firefox.uninstallExtension(id);
});

for (const [button, pill] of [
  ['Discard', 'Flags: 0 overrides'],
  ['maps', 'Flags: 0 overrides, 2 staged'],
]) {
  test(`a page that Back restores has the edits as they are after ${button}`, async ({ site }) => {
    site.script('/overlay.js', readDist('overlay.js'));
    // The driver loses a restored page, so the page itself tells what its pill says.
    const app = `<script src="/overlay.js"></script><script>
      localStorage.flags ??= '${FLAGS}';
      const pill = () => document.querySelector('flaglet-overlay')?.shadowRoot.querySelector('button');
      const tell = () => pill() ? fetch('/tell?' + pill().textContent) : requestAnimationFrame(tell);
      onpageshow = ({ persisted }) => persisted && tell();
    </script>`;
    const page = await firefox.newPage();
    await page.goto(site.page(app));
    for (const name of ['Expand', 'promo']) await click(page, name);
    await page.goto(site.page(app, { path: '/cart' }));
    for (const name of ['Expand', button]) await click(page, name);
    const told = new Promise((resolve) =>
      site.route('/tell', ({ url }, response) => response.end(resolve(decodeURI(url)))),
    );
    await page.evaluate('void setTimeout(() => history.back())');
    expect(await told).toBe(`/tell?${pill}`);
  });
}
