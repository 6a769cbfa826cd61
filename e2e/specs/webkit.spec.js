import { writeFileSync } from 'node:fs';
import { findWebKit } from '../../scripts/browsers.mjs';
import { test as base, expect } from '../support/test.js';
import { launchWebKit } from '../support/webkit.js';

const STORED = `<h1>Shop</h1><script>localStorage.flags ??= '{"promo":false,"chat":true,"layout":"grid"}';
  result = JSON.parse(localStorage.getItem('flags'))</script>`;
const OWN = { promo: false, chat: true, layout: 'grid' };
const ENV = '<script>__ENV = {PROMO: "0", CHAT: "0"}; result = __ENV.PROMO + __ENV.CHAT</script>';

const test = base.extend({
  async webkit({ site: _ }, use) {
    const webkit = await launchWebKit();
    await use(webkit);
    writeFileSync(test.info().outputPath('last.png'), await webkit.screenshot());
    webkit.close();
  },
});
test.skip(!findWebKit() && !process.env.CI, 'WebKit is not installed');

for (const edition of ['bookmarklet.txt', 'bookmarklet-full.txt']) {
  const hasPresets = edition === 'bookmarklet-full.txt';
  test.describe(edition, () => {
    test.beforeEach(({ webkit }) => {
      webkit.edition = edition;
    });

    test('lists, flips, applies and resets, with a preset and a link', async ({ webkit, site }) => {
      await webkit.visit(site.page(STORED));
      expect(await webkit.height()).toBeGreaterThan(200);
      await webkit.click('promo');
      if (hasPresets) {
        await webkit.click('Menu');
        await webkit.fill('Preset name', 'Sale');
        await webkit.click('Save preset');
      }
      await webkit.clickToReload('Apply and reload');
      expect(await webkit.evaluate('result')).toEqual({ ...OWN, promo: true });
      await webkit.clickToReload('Reset all');
      expect(await webkit.evaluate('result')).toEqual(OWN);

      if (hasPresets) await webkit.click('Menu');
      await webkit.click(hasPresets ? 'Load Sale' : 'promo');
      await webkit.clickToReload('Apply and reload');
      expect(await webkit.evaluate('result.promo')).toBe(true);

      await webkit.visit(`${site.page(STORED, { path: '/cart' })}#?flaglet=-chat,layout=list`);
      await webkit.clickToReload('Apply and reload');
      expect(await webkit.evaluate('result')).toEqual({ promo: true, chat: false, layout: 'list' });
    });

    test('learns that a reload is not hooked, and offers a new tab again', async ({
      webkit,
      site,
    }) => {
      await webkit.visit(site.page(ENV));
      await webkit.click('PROMO');
      await webkit.clickForNewTab('Apply in new tab');
      expect(await webkit.evaluate('result')).toBe('10');
      expect(await webkit.text()).toContain('In effect');

      // About one reload in fifty is hooked in time, and then the row must say so.
      for (let loads = 0; loads < 5 && (await webkit.evaluate('result')) === '10'; loads++) {
        expect(await webkit.text()).toContain('In effect');
        await webkit.reloadBy(() => webkit.evaluate('location.reload()'));
      }
      expect(await webkit.text()).toContain('the hook missed a reload');
      await webkit.click('CHAT');
      await webkit.clickForNewTab('Apply in new tab');
      expect(await webkit.evaluate('result')).toBe('11');
      expect(await webkit.text()).toMatch(/In effect.*In effect.*Apply in new tab/s);
    });
  });
}

test('Watch requests lists and overrides fetched flags', async ({ webkit, site }) => {
  webkit.edition = 'bookmarklet-full.txt';
  site.json('/api/flags', { promo: false });
  await webkit.visit(
    site.page(
      `<script>fetch('/api/flags').then((one) => one.json()).then(({promo}) => result = String(promo))</script>`,
    ),
  );
  await webkit.click('Menu');
  await webkit.clickForNewTab('Watch requests');
  await webkit.click('promo');
  await webkit.clickToReload('Apply and reload');
  await webkit.waitFor('window.result');
  if ((await webkit.evaluate('result')) === 'false') {
    expect(await webkit.text()).not.toContain('In effect');
    await webkit.clickForNewTab('Apply in new tab');
  }
  await webkit.waitFor(`window.result === 'true'`);
  await expect.poll(webkit.text).toContain('In effect');
});
