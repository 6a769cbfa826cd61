// A flag in several places: the tester sees them, and chooses in which an override holds.
import { printLink } from '../support/links.js';
import { inApp, overrideFetched, serveShop } from '../support/shop.js';
import { expect, inShells, test } from '../support/test.js';

const FLAGS = { promo: false, chat: true };
const PATHS = ['/', '/cart', '/orders'];

/** It sends its flags with each route, as Inertia and Next do. */
const serveRoutes = (site) =>
  serveShop(site, {
    paths: PATHS,
    data: Object.fromEntries(PATHS.map((path) => [`/data${path}`, { props: { features: FLAGS } }])),
    start: `app.promo = (await get('/data' + location.pathname)).props.features.promo`,
  });

const serveTwice = (site, second = FLAGS) =>
  serveShop(site, {
    data: { '/api/feature-flags': FLAGS },
    head: `<script>window.__STATE__ = { featureFlags: ${JSON.stringify(second)} }</script>`,
    start: `app.promo = [__STATE__.featureFlags.promo, (await get('/api/feature-flags')).promo]`,
  });

async function promoAt(tester, url) {
  if (url) await tester.visit(url);
  return inApp(tester, 'return app.promo');
}

inShells(['toolbar', 'panel'], () => {
  test('a place that is met later is left alone, until Override there too', async ({
    tester,
    site,
  }) => {
    await serveRoutes(site);
    await overrideFetched(tester, site);
    expect(await promoAt(tester, `${site.origin}/cart`)).toBe(false);
    await expect(tester.row('promo')).toContainText(
      'Partly in effect: the app has its own value in response /data/cart',
    );
    await expect(tester.ui).toContainText('1 partly in effect');
    const status = await tester.row('promo').locator('.status').boundingBox();
    const offer = await tester.button('Override there too').boundingBox();
    expect(offer.y, 'the remedy comes after the reason').toBeGreaterThan(status.y);

    await tester.button('Override there too').click();
    await expect(tester.row('promo')).toContainText(/Staged.*In 2 places/);
    await tester.button('Discard').click();
    await tester.button('Override there too').click();
    await tester.applyAndReload();
    expect(await promoAt(tester)).toBe(true);
    await expect(tester.row('promo')).toContainText('In effect');
    expect(await promoAt(tester, site.origin)).toBe(true);
    expect(await promoAt(tester, `${site.origin}/orders`)).toBe(false);
  });
});

test.describe(() => {
  test.use({ shell: 'toolbar' });

  async function overrideEverywhere(tester, site) {
    await serveRoutes(site);
    await overrideFetched(tester, site);
    await promoAt(tester, `${site.origin}/cart`);
    await tester.button('Override everywhere').click();
    await tester.applyAndReload();
  }

  test('Override everywhere holds on every route, through Undo, until a reset', async ({
    tester,
    site,
  }) => {
    await overrideEverywhere(tester, site);
    expect(await promoAt(tester, `${site.origin}/orders`)).toBe(true);
    await expect(tester.row('promo')).toContainText(/In effect.*any other that has it/);
    await tester.resetAll();
    expect(await promoAt(tester)).toBe(false);
    await tester.openMenu();
    await Promise.all([tester.page.waitForEvent('load'), tester.button('Undo').click()]);
    expect(await promoAt(tester)).toBe(true);
  });

  test('a link holds in a fetched place that the receiver has not seen', async ({
    tester,
    site,
  }) => {
    await serveTwice(site);
    const fetched = { source: 'response:/api/feature-flags', path: ['promo'], value: true };
    const global = { source: 'window:__STATE__', path: ['featureFlags', 'promo'], value: true };
    await tester.visit(site.origin);
    await tester.openMenu('Import');
    const link = printLink(site.origin, [{ ...global, places: [fetched] }]);
    await tester.field('Text to import').fill(link);
    await tester.button('Import text').click();
    await expect(tester.status()).toHaveText('1 change from the link staged for review.');
    await expect(tester.row('promo')).toContainText(/Staged.*In 2 places/);
    await tester.applyWithHook();
    expect(await promoAt(tester)).toEqual([true, true]);
  });

  test('a preset keeps the places that were chosen', async ({ tester, site }) => {
    await overrideEverywhere(tester, site);
    await tester.openMenu('Presets');
    await tester.field('Preset name').fill('Sale');
    await tester.button('Save preset').click();
    await expect(tester.status()).toContainText('Saved');
    await tester.resetAll();
    await tester.openMenu('Presets');
    await tester.button('Load Sale').click();
    await tester.applyAndReload();
    for (const path of PATHS) expect(await promoAt(tester, site.origin + path)).toBe(true);
  });

  test('each place that is plainly the same is ticked, and any but the last can be unticked', async ({
    tester,
    site,
  }) => {
    await serveTwice(site);
    await overrideFetched(tester, site);
    expect(await promoAt(tester)).toEqual([true, true]);
    await expect(tester.row('promo')).toContainText(/In effect.*In 2 places/);

    for (const [place, other, got] of [
      [/__STATE__/, /feature-flags/, [false, true]],
      [/feature-flags/, /__STATE__/, [true, false]],
    ]) {
      await tester
        .row('promo')
        .getByRole('button', { name: /^Options/ })
        .click();
      await tester.ui.getByRole('checkbox', { name: other }).check();
      await tester.ui.getByRole('checkbox', { name: place }).uncheck();
      await expect(tester.ui.getByRole('checkbox', { name: other })).toBeDisabled();
      await tester.applyAndReload();
      expect(await promoAt(tester)).toEqual(got);
      await expect(tester.row('promo')).toContainText(/In effect.*In 1 of its 2 places/);
    }
  });

  test('a collection with other names is not ticked', async ({ tester, site }) => {
    await serveTwice(site, { promo: false, maps: true, beta: true });
    await tester.visit(site.origin);
    await tester.watchRequests();
    await expect(tester.switch('promo')).toHaveCount(2);
    await tester.ui
      .getByRole('list', { name: /feature-flags/ })
      .getByRole('switch', { name: 'promo' })
      .check();
    await tester.applyAndReload();
    expect(await promoAt(tester)).toEqual([false, true]);
    await expect(tester.row('promo')).toContainText('Partly in effect');
  });

  test('Stop watching leaves no half of an override', async ({ tester, site }) => {
    await serveTwice(site);
    await overrideFetched(tester, site);
    await tester.stopWatching();
    expect(await promoAt(tester)).toEqual([false, false]);
    expect(await tester.storage()).toEqual({});
  });
});
