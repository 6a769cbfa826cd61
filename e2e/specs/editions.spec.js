import { join } from 'node:path';
import pkg from '../../package.json' with { type: 'json' };
import { launchFirefox } from '../support/firefox.js';
import { DIST, readDist } from '../support/paths.js';
import { startServer } from '../support/process.js';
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
});

inShells(['compact'], () => {
  test('says where to get what it lacks', async ({ tester, site }) => {
    await tester.visit(site.page(''));
    await expect(tester.ui).toContainText(/No flags found.*need the Flaglet extension/);
    await tester.visit(site.page(''), { flags: FLAGS });
    await tester.openMenu();
    await expect(tester.ui).toContainText(
      /Copy link, presets, files.*bisect.*need the Flaglet extension.*full bookmarklet/,
    );
  });

  test('leaves stored presets whole', async ({ tester, site }) => {
    const overrides = [{ source: 'vendor:launchdarkly', path: ['beta'], value: true }];
    const presets = JSON.stringify({ version: 2, sets: [{ name: 'Sale', overrides }] });
    const entries = { flags: FLAGS, 'flaglet:presets': presets };
    await tester.visit(site.page(''), entries);
    await tester.set({ promo: true });
    await tester.apply();
    await tester.resetAll();
    expect(await tester.storage()).toEqual(entries);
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

test('the install page offers each browser its edition, to drag or to copy', async ({ page }) => {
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

    await page.getByRole('button', { name: 'Copy' }).click();
    await expect(page.getByRole('status')).toContainText('Copied');
    await page.context().grantPermissions(['clipboard-read']);
    expect(await page.evaluate('navigator.clipboard.readText()')).toBe(readDist('bookmarklet.txt'));
  } finally {
    await firefox.close();
    server.stop();
  }
});
