// What earlier releases stored, and what programs were written against.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setOverrides } from 'flaglet/playwright';
import pkg from '../../package.json' with { type: 'json' };
import { serveShop as serveShop02 } from '../released/shop-0.2.js';
import { serveShop as serveShop03 } from '../released/shop-0.3.js';
import { DIST, ROOT } from '../support/paths.js';
import { run, startServer } from '../support/process.js';
import { expect, inShells, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

const samplePath = (release, name) =>
  join(ROOT, `shared/formats/stored/released/${release}/${name}.txt`);
const sample = (release, name) => readFileSync(samplePath(release, name), 'utf8');

/**
 * `reads` is how many values the app reads, and `flags` how many flags those are. A file of 0.3's names one
 * place for each flag, and `unnamed` is the read of another, which that release changed on a guess.
 * `cached` is the read of a stored copy, which it changed unasked too.
 */
const RELEASES = [
  { release: '0.2', serveShop: serveShop02, reads: 12, flags: 12 },
  { release: '0.3', serveShop: serveShop03, reads: 6, flags: 5, unnamed: 2, cached: 3 },
  { release: '0.4', serveShop: serveShop03, reads: 6, flags: 5 },
];

for (const { release, serveShop, reads, flags, unnamed, cached } of RELEASES) {
  const stored = JSON.parse(sample(release, 'browser'));
  const all = (value) => Array(reads).fill(value);

  inShells(['toolbar'], () => {
    test(`what ${release} stored is in effect, and Reset all gives back the app’s text`, async ({
      tester,
      site,
    }) => {
      const { page } = tester;
      await page.goto(site.page('', { path: '/blank' }));
      await page.evaluate(({ cookie = '', ...browser }) => {
        Object.assign(localStorage, browser.localStorage).removeItem('flaglet:bisect');
        Object.assign(sessionStorage, browser.sessionStorage);
        Object.assign(document, { cookie });
      }, stored);
      await tester.visit(serveShop(site));
      if (cached) {
        expect(await page.evaluate('result')).toEqual(all(true).with(cached, false));
        await tester.button('Override there too').click();
        await tester.applyAndReload();
      }
      expect(await page.evaluate('result')).toEqual(all(true));
      await expect(tester.ui.getByText('In effect.')).toHaveCount(flags);
      await tester.resetAll();
      expect(await page.evaluate('result')).toEqual(all(false));
      expect(await tester.appStorage()).toEqual(stored.app.localStorage);
      expect(await page.evaluate('document.cookie')).toBe(stored.app.cookie ?? '');
    });
  });

  test(`the Playwright code that ${release} copied still runs`, async ({ page, site }) => {
    const call = sample(release, 'playwright')
      .replace(/^import .*/, '')
      .replace('await', 'return');
    await Function('setOverrides', 'page', call)(setOverrides, page);
    await page.goto(serveShop(site));
    expect(await page.evaluate('result')).toEqual(all(true));
  });

  test(`so does a test that names a file which ${release} exported`, async ({ page, site }) => {
    await setOverrides(page, samplePath(release, 'export'));
    await page.goto(serveShop(site));
    expect(await page.evaluate('result')).toEqual(all(true).map((_, read) => read !== unnamed));
  });
}

inShells(['toolbar'], () => {
  test('a link that 0.4 copied gives the app every value', async ({ tester, site }) => {
    await tester.visit(serveShop03(site));
    await tester.watchRequests();
    await tester.visit(
      sample('0.4', 'link').replace('https://shop.test/', `${site.origin}/?shared`),
    );
    await expect(tester.ui).toContainText('5 staged');
    await tester.applyAndReload();
    expect(await tester.page.evaluate('result')).toEqual(Array(6).fill(true));
  });
});

inShells(['compact', 'bookmarklet'], (shell) => {
  for (const release of ['0.1', '0.2', '0.3', '0.4']) {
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
    testing: ['overridesScript'],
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
