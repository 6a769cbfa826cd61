// What earlier releases stored, and what programs were written against.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setOverrides } from 'flaglet/playwright';
import pkg from '../../package.json' with { type: 'json' };
import { DIST, ROOT } from '../support/paths.js';
import { run, startServer } from '../support/process.js';
import { expect, inShells, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

const samplePath = (name) => join(ROOT, `shared/formats/stored/released/0.2/${name}.txt`);
const sample = (name) => readFileSync(samplePath(name), 'utf8');
const stored = JSON.parse(sample('browser'));

/** The app on which the samples of 0.2 were made. `result` is all that it reads of its flags. */
function serveShop(site) {
  site.json('/graphql', { data: { featureFlags: { sso: false } } });
  site.json('/cdn/flags.json', { maps: false });
  site.route('/boot', (_, response) =>
    response.writeHead(302, { location: '/cdn/flags.json' }).end(),
  );
  site.json('/sdk/evalx/env/contexts/e30', { beta: { value: false, version: 1 } });
  const feature_gates = { 3165387: { name: '3165387', value: false } };
  site.json('/v1/initialize', { has_updates: true, feature_gates, dynamic_configs: {} });
  return site.page(`<script id="boot" type="application/json">{"features":{"wallet":false}}</script>
    <div id="app" data-page='{"labs":{"reviews":false}}'></div>
    <script>
      __kit_a1b2c3 = {env: {PUBLIC_CHAT: 'false'}};
      __router = {matches: [{id: 'root'}, {data: {flags: {coupons: false}}}]};
      if (!document.cookie) document.cookie = '${stored.app.cookie}';
      localStorage.toggles ??= 'aaa, bbb, ccc';
      sessionStorage.featureFlags ??= '{"layout":"grid"}';
      const get = (...args) => fetch(...args).then((response) => response.json());
      result = (async () => [
        JSON.parse(boot.text).features.wallet,
        JSON.parse(app.dataset.page).labs.reviews,
        __kit_a1b2c3.env.PUBLIC_CHAT === 'true',
        __router.matches[1].data.flags.coupons,
        document.cookie.includes('true'),
        !localStorage.getItem('toggles').includes('aaa'),
        sessionStorage.getItem('featureFlags').includes('list'),
        localStorage.getItem('flags') === '[{"name":"promo","active":true}]',
        (await get('/graphql', {method: 'POST', body: '{"operationName":"Flags"}'})).data.featureFlags.sso,
        (await get('/boot')).maps,
        (await get('/sdk/evalx/env/contexts/e30')).beta.value,
        (await get('/v1/initialize?k=client-a')).feature_gates[3165387].value,
      ])();
    </script>`);
}

const all = (value) => Array(12).fill(value);

inShells(['toolbar'], () => {
  test('what 0.2 stored is in effect, and Reset all gives back the app’s text', async ({
    tester,
    site,
  }) => {
    const { page } = tester;
    await page.goto(site.page('', { path: '/blank' }));
    await page.evaluate((browser) => {
      Object.assign(localStorage, browser.localStorage).removeItem('flaglet:bisect');
      Object.assign(sessionStorage, browser.sessionStorage);
      Object.assign(document, { cookie: browser.cookie });
    }, stored);
    await tester.visit(serveShop(site));
    expect(await page.evaluate('result')).toEqual(all(true));
    await expect(tester.ui.getByText('In effect.')).toHaveCount(12);
    await tester.resetAll();
    expect(await page.evaluate('result')).toEqual(all(false));
    expect(await tester.appStorage()).toEqual(stored.app.localStorage);
    expect(await page.evaluate('document.cookie')).toBe(stored.app.cookie);
  });
});

test('the Playwright code that 0.2 copied still runs', async ({ page, site }) => {
  const call = sample('playwright')
    .replace(/^import .*/, '')
    .replace('await', 'return');
  await Function('setOverrides', 'page', call)(setOverrides, page);
  await page.goto(serveShop(site));
  expect(await page.evaluate('result')).toEqual(all(true));
});

test('so does a test that names a file which 0.2 exported', async ({ page, site }) => {
  await setOverrides(page, samplePath('export'));
  await page.goto(serveShop(site));
  expect(await page.evaluate('result')).toEqual(all(true));
});

inShells(['compact', 'bookmarklet'], (shell) => {
  for (const release of ['0.1', '0.2']) {
    test(`release ${release} and this one each reset what the other applied`, async ({
      tester,
      site,
    }) => {
      const app = '<script>__ENV = {DARK: "off"}; result = __ENV.DARK</script>';
      const entries = { toggles: 'aaa, bbb' };
      await tester.page.goto(site.page(app));
      await tester.page.evaluate((all) => Object.assign(localStorage, all) && null, entries);
      for (const shells of [
        [release, shell],
        [shell, release],
      ]) {
        const first = new Tester(shells[0], tester.page);
        await first.visit(site.origin);
        await first.set({ aaa: false, DARK: true });
        await first.applyInNewTab();
        await first.ui.getByRole('searchbox').press('Escape');
        const second = new Tester(shells[1], first.page);
        await second.open();
        await expect(second.row('DARK')).toContainText('App value: off');
        await expect(second.ui).not.toContainText('not in effect');
        await second.resetAll();
        expect(await second.storage()).toEqual(entries);
        await second.page.close();
      }
    });
  }
});

test('the released exports, files and command flags are all still there', async () => {
  const components = ['Feature', 'FlagsProvider', 'defineFlags', 'useFlag', 'useFlags'];
  const released = {
    react: components,
    preact: components,
    early: [],
    server: ['withOverrides'],
    playwright: ['setOverrides'],
    openfeature: ['wrapProvider'],
  };
  for (const [entry, names] of Object.entries(released)) {
    const module = await import(`flaglet/${entry}`);
    for (const name of names) expect(module[name], `${entry}: ${name}`).toBeInstanceOf(Function);
  }
  for (const file of [
    'bookmarklet.txt',
    'bookmarklet-full.txt',
    'early.js',
    'chrome/manifest.json',
    'firefox/manifest.json',
  ]) {
    expect(existsSync(join(DIST, file)), file).toBe(true);
  }

  const flaglet = async (...args) => (await run('node', [join(DIST, 'cli.js'), ...args])).stdout;
  for (const flag of ['-v', '--version']) expect(await flaglet(flag)).toBe(`${pkg.version}\n`);
  for (const flag of ['-h', '--help']) expect(await flaglet(flag)).toContain('Usage: flaglet');
  for (const flag of ['-o', '--out']) {
    const folder = test.info().outputPath(flag);
    await flaglet(flag, folder);
    expect(existsSync(join(folder, 'index.html'))).toBe(true);
  }
  for (const flag of ['-p', '--port']) {
    const server = await startServer('node', [join(DIST, 'cli.js'), flag, '0'], {
      ready: 'Ctrl+C',
    });
    expect((await fetch(server.url).finally(server.stop)).status).toBe(200);
  }
});
