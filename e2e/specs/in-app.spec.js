// The overlay as a script of the app's own, and the Vite plugin that adds it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { flaglet } from 'flaglet/vite';
import { build, createBuilder, createServer } from 'vite';
import { findWebKit } from '../../scripts/browsers.mjs';
import { overlayOf } from '../support/chromium.js';
import { click, clickToReload, launchFirefox } from '../support/firefox.js';
import { readDist } from '../support/paths.js';
import { errorsOf, expect, inShells, test } from '../support/test.js';
import { launchWebKit } from '../support/webkit.js';

function serve(site) {
  site.script('/overlay.js', readDist('overlay.js'));
  return site.page(
    `<script nonce="app" src="/overlay.js"></script>
    <script nonce="app">
      window.__ENV = { promo: false };
      window.looks = 0;
      window.appState = new Proxy({}, { ownKeys: () => (looks++, []) });
      result = __ENV.promo;
    </script>`,
    { headers: { 'content-security-policy': "default-src 'none'; script-src 'nonce-app'" } },
  );
}

test('it is a pill that searches nothing, and comes back open after Apply and reload', async ({
  page,
  site,
}) => {
  const errors = errorsOf(page);
  await page.goto(serve(site));
  const overlay = overlayOf(page);
  await expect(overlay).toHaveText('Flags: 0 overrides');
  expect(await page.evaluate('looks')).toBe(0);

  await overlay.click();
  await overlay.getByRole('switch', { name: 'promo' }).check();
  expect(await page.evaluate('looks')).toBeGreaterThan(0);
  await overlay.getByRole('button', { name: 'Apply and reload' }).click();
  await expect(overlay.getByRole('listitem')).toContainText('In effect');
  await overlay.getByRole('button', { name: 'Close' }).click();
  await page.reload();
  await expect(overlay).toHaveText('Flags: 1 override');
  expect([await page.evaluate('[result, looks]'), errors]).toEqual([[true, 0], []]);
});

test('it opens by itself for a link, on a page that is open too', async ({ page, site }) => {
  for (const before of ['about:blank', serve(site)]) {
    await page.goto(before);
    await page.goto(`${site.origin}/#?flaglet=promo`);
    await expect(overlayOf(page).getByRole('listitem')).toContainText('Staged');
    await overlayOf(page).getByRole('button', { name: 'Discard' }).click();
    await page.goto('about:blank');
  }
});

test('it comes back when the app replaces its document', async ({ page, site }) => {
  const errors = errorsOf(page);
  await page.goto(serve(site));
  for (const next of ['document.createElement("html")', 'root']) {
    await page.evaluate('root = document.documentElement; root.remove()');
    await page.evaluate(`document.append(${next})`);
    await expect(overlayOf(page)).toBeVisible();
  }
  expect(errors).toEqual([]);
});

inShells(['compact', 'toolbar'], () => {
  test('beside another Flaglet there is one overlay', async ({ tester, site }) => {
    await tester.visit(serve(site));
    await tester.set({ promo: true });
    await tester.button('Apply and reload').click();
    await expect(tester.row('promo')).toContainText('In effect');
    await expect(tester.page.locator('flaglet-overlay')).toHaveCount(1);
  });
});

test('it works in Firefox', async ({ site }) => {
  const firefox = await launchFirefox();
  try {
    const page = await firefox.newPage();
    await page.goto(serve(site));
    for (const name of ['Expand', 'promo']) await click(page, name);
    await clickToReload(page, 'Apply and reload');
    expect(await page.evaluate('result')).toBe(true);
  } finally {
    await firefox.close();
  }
});

test('it works in WebKit', async ({ site }) => {
  test.skip(!findWebKit() && !process.env.CI, 'WebKit is not installed');
  const webkit = await launchWebKit();
  try {
    await webkit.send('POST', '/url', { url: serve(site) });
    for (const name of ['Expand', 'promo', 'Apply and reload']) await webkit.click(name);
    await expect.poll(() => webkit.evaluate('window.result').catch(String)).toBe(true);
  } finally {
    webkit.close();
  }
});

test.describe('flaglet/vite', () => {
  function project(info, more) {
    const root = info.outputPath('app');
    mkdirSync(root, { recursive: true });
    writeFileSync(
      join(root, 'index.html'),
      '<head><script>window.__ENV = { promo: false }</script></head><script type="module">document.title = __ENV.promo</script>',
    );
    const plugins = [flaglet({ modes: ['staging'] })];
    return { root, configFile: false, logLevel: 'silent', plugins, ...more };
  }

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a test's needs from its pattern
  test('a build has the overlay first in the modes given, and otherwise no byte of it', async ({}, info) => {
    async function textOf(mode) {
      const config = project(info, { mode, base: './', html: { cspNonce: 'app' } });
      await build(config);
      const dist = join(config.root, 'dist');
      const files = readdirSync(dist, { recursive: true }).filter((name) => name.includes('.'));
      return files.map((name) => readFileSync(join(dist, name), 'utf8')).join();
    }
    const staging = await textOf('staging');
    expect(staging).toMatch(
      /<head>(\s|<meta[^>]*>)*<script src="\.\/flaglet-overlay\.js"[^>]* nonce="app">/,
    );
    expect(staging).toContain(readDist('overlay.js'));
    expect(await textOf('production')).not.toMatch(/flaglet/i);
  });

  test('a deep link under <base href> gets it', async ({ page, site }, info) => {
    const config = project(info, { mode: 'staging', base: './' });
    const html =
      '<head><!-- <base href="/old/"> --><base href="/shop/"></head><script>__ENV = { promo: false }</script>';
    writeFileSync(join(config.root, 'index.html'), html);
    await build(config);
    const read = (name) => readFileSync(join(config.root, 'dist', name), 'utf8');
    site.script('/shop/flaglet-overlay.js', read('flaglet-overlay.js'));
    await page.goto(site.page(read('index.html'), { path: '/shop/orders/7' }));
    await expect(overlayOf(page)).toHaveText('Flags: 0 overrides');
  });

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a test's needs from its pattern
  test('only a build for the browser gets the file, also where environments share the plugin', async ({}, info) => {
    const config = project(info, { mode: 'staging' });
    writeFileSync(join(config.root, 'entry.js'), 'export default 1');
    const environments = { client: {}, ssr: { build: { ssr: 'entry.js', outDir: 'server' } } };
    await (
      await createBuilder({ ...config, builder: { sharedPlugins: true }, environments })
    ).buildApp();
    await build({
      ...config,
      build: { lib: { entry: 'entry.js', formats: ['es'], fileName: 'entry' }, outDir: 'lib' },
    });
    const hasFile = (folder) =>
      readdirSync(join(config.root, folder)).includes('flaglet-overlay.js');
    expect(['dist', 'server', 'lib'].map(hasFile)).toEqual([true, false, false]);
  });

  test('a mistake in the options is an error', () => {
    expect(() => flaglet(['staging'])).toThrow('The options are not an object');
    expect(() => flaglet({ mode: 'staging' })).toThrow('There is no option "mode"');
    expect(() => flaglet({ modes: 'staging' })).toThrow('The modes are not a list');
  });

  test('the dev server has it', async ({ page }, info) => {
    const server = await createServer(
      project(info, { base: '/shop/', server: { host: '127.0.0.1', port: 0 } }),
    );
    try {
      await page.goto((await server.listen()).resolvedUrls.local[0]);
      await overlayOf(page).click();
      await expect(overlayOf(page).getByRole('switch', { name: 'promo' })).toBeVisible();
    } finally {
      await server.close();
    }
  });
});
