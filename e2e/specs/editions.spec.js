import { existsSync } from 'node:fs';
import { join } from 'node:path';
import pkg from '../../package.json' with { type: 'json' };
import { launchFirefox } from '../support/firefox.js';
import { DIST, readDist } from '../support/paths.js';
import { run, startServer } from '../support/process.js';
import { activeFlags, FLAGS, STRICT_CSP } from '../support/samples.js';
import { errorsOf, expect, inShells, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

inShells(['compact', 'bookmarklet'], (shell) => {
  test('says which it is, and does the main job under a strict CSP', async ({ tester, site }) => {
    const errors = errorsOf(tester.page);
    const policy = `${STRICT_CSP['content-security-policy']}; script-src 'nonce-app'`;
    const app = '<script nonce="app">__ENV = {DARK: "off"}; result = __ENV.DARK</script>';
    await tester.visit(site.page(app, { headers: { 'content-security-policy': policy } }), {
      flags: FLAGS,
    });
    await expect(tester.ui).toContainText(
      `Flaglet ${pkg.version}, ${shell === 'compact' ? 'compact' : 'full'} edition`,
    );
    await tester.set({ promo: true, DARK: true });
    await tester.applyInNewTab();
    expect([await activeFlags(tester), await tester.page.evaluate('result')]).toEqual([
      ['promo', 'chat'],
      'on',
    ]);
    await tester.resetAll();
    expect(await tester.storage()).toEqual({ flags: FLAGS });
    expect(errors).toEqual([]);
  });

  test('release 0.1 and this one each reset what the other applied', async ({ tester, site }) => {
    const app = '<script>__ENV = {DARK: "off"}; result = __ENV.DARK</script>';
    const entries = { toggles: 'aaa, bbb' };
    await tester.page.goto(site.page(app));
    await tester.page.evaluate((all) => Object.assign(localStorage, all) && null, entries);
    for (const shells of [
      ['0.1', shell],
      [shell, '0.1'],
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
});

inShells(['compact'], () => {
  test('says where to get what it lacks', async ({ tester, site }) => {
    await tester.visit(site.page(''));
    await expect(tester.ui).toContainText(/No flags found.*need the Flaglet extension/);
    await tester.visit(site.page(''), { flags: FLAGS });
    await tester.openMenu();
    await expect(tester.ui).toContainText(/bisect.*need the Flaglet extension.*full bookmarklet/);
    await tester.openMenu('Import');
    await tester.field('Text to import').fill('promo=true');
    await tester.button('Import text').click();
    await expect(tester.status()).toContainText(/no Flaglet export.*full bookmarklet/);

    const overrides = [{ source: 'localStorage:flags', path: ['promo', 'active'], value: true }];
    await tester
      .field('Text to import')
      .fill(JSON.stringify({ format: 'flaglet', version: 1, overrides }));
    await tester.button('Import text').click();
    await expect(tester.row('promo')).toContainText('Staged: true');
  });

  test('leaves whole an override of a source that it lacks, as release 0.1 does', async ({
    tester,
    site,
  }) => {
    const override = {
      source: 'vendor:launchdarkly',
      path: ['beta'],
      value: 'true',
      original: 'false',
      at: 1,
    };
    const record = {
      version: 2,
      overrides: [override],
      sources: [],
      watch: true,
      repairs: {},
      etags: {},
    };
    const entries = { flags: FLAGS, 'flaglet:overrides': JSON.stringify(record) };
    await tester.visit(site.page(''), entries);
    await expect(tester.row('beta')).toContainText(/Left as it is.*full bookmarklet/);
    await tester.set({ promo: true });
    await tester.apply();
    await tester.resetAll();
    expect(await tester.storage()).toEqual(entries);

    await tester.button('Close').click();
    const old = new Tester('0.1', tester.page);
    await old.open();
    await old.button('Reset all').click();
    await expect(old.status()).toContainText('from a newer Flaglet');
    expect(await tester.storage()).toEqual(entries);
  });
});

test('the install page offers each browser its edition', async ({ page }) => {
  const server = await startServer('node', [join(DIST, 'cli.js'), '-p', '0'], { ready: 'Ctrl+C' });
  const firefox = await launchFirefox();
  const offered = () => document.querySelector('[data-edition]:not([hidden]) a').href;
  try {
    const other = await firefox.newPage();
    await Promise.all([page.goto(server.url), other.goto(server.url)]);
    expect(await other.evaluate(offered)).toBe(readDist('bookmarklet.txt'));
    expect(await page.evaluate(offered)).toBe(readDist('bookmarklet-full.txt'));
    await page.getByRole('button', { name: 'compact edition' }).click();
    expect(await page.evaluate(offered)).toBe(readDist('bookmarklet.txt'));
  } finally {
    await firefox.close();
    server.stop();
  }
});

test('release 0.1’s exports, files and command flags are all still there', async () => {
  const components = ['Feature', 'FlagsProvider', 'defineFlags', 'useFlag'];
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
