// A copied link gives a stranger the sender's state, and a search never ends in a dead end.
import { overlayOf } from '../support/chromium.js';
import { printLink } from '../support/links.js';
import { readDist } from '../support/paths.js';
import { inApp, overrideFetched, serveShop } from '../support/shop.js';
import { expect, inShells, test } from '../support/test.js';

const FLAGS = { promo: false, chat: true };
const SEED = `load('flags') ?? save('flags', ${JSON.stringify(FLAGS)});`;
const script = (id, data) =>
  `<script id="${id}" type="application/json">${JSON.stringify(data)}</script>`;
const PLAIN = script('app-data', { title: 'Lab', shellAvailable: true, quitButton: true });

/** Opens a link as someone who has never been to the site. */
async function openAsStranger(tester, site, link) {
  const { page } = tester;
  await page.goto(site.page('', { path: '/blank' }));
  // By property, since the hook keeps Flaglet's keys through a `clear`.
  await page.evaluate(() => {
    for (const storage of [localStorage, sessionStorage])
      for (const key of Object.keys(storage)) delete storage[key];
  });
  await tester.visit(link);
}

test.describe(() => {
  test.use({ shell: 'toolbar' });

  test('a link to a fetched flag leads with Watch requests, and leaves a stored list alone', async ({
    tester,
    site,
  }) => {
    await serveShop(site, {
      data: { '/api/flags': { flags: FLAGS } },
      start: `load('enabledFeatures') ?? save('enabledFeatures', ['tips']); app.body = await get('/api/flags')`,
    });
    await overrideFetched(tester, site);
    await openAsStranger(tester, site, await tester.copy('Copy link'));
    await expect(tester.status()).toHaveText(/^Press Watch requests/);
    await tester.watchRequests();
    await expect(tester.row('promo')).toContainText('Staged');
    await tester.applyAndReload();
    expect(await inApp(tester, `return [app.body.flags.promo, load('enabledFeatures')]`)).toEqual([
      true,
      ['tips'],
    ]);
  });

  test('a link has every ticked place, even one on another page', async ({ tester, site }) => {
    await serveShop(site, {
      paths: ['/', '/cart'],
      data: { '/data/': { features: FLAGS }, '/data/cart': { features: FLAGS } },
      start: `app.promo = (await get('/data' + location.pathname)).features.promo`,
    });
    await overrideFetched(tester, site);
    await tester.visit(`${site.origin}/cart`);
    await tester.button('Override there too').click();
    await tester.applyAndReload();
    await openAsStranger(tester, site, await tester.copy('Copy link'));
    await tester.watchRequests();
    await expect(tester.row('promo')).toContainText(/Staged.*In 2 places/);
    await tester.applyAndReload();
    expect(await inApp(tester, 'return app.promo')).toBe(true);
    await tester.visit(site.origin);
    expect(await inApp(tester, 'return app.promo')).toBe(true);
  });

  test('one Add source serves a link to what searches found, inside a list too', async ({
    tester,
    site,
  }) => {
    await serveShop(site, {
      head: PLAIN,
      data: { '/page': { blocks: [{ id: 4, hero: { video: false } }] } },
      start: `app.got = [(await get('/page')).blocks[0].hero.video, JSON.parse(window['app-data'].text).quitButton]`,
    });
    await tester.visit(site.origin);
    await tester.watchRequests();
    for (const [name, value] of Object.entries({ video: true, quitButton: false })) {
      await tester.search().fill(name);
      await tester.set({ [name]: value });
    }
    await tester.applyAndReload();
    await openAsStranger(tester, site, await tester.copy('Copy link'));
    await tester.watchRequests();
    await tester.ui.getByRole('button', { name: /^Add source .*,/ }).click();
    await expect(tester.ui).toContainText('2 staged');
    await tester.applyAndReload();
    expect(await inApp(tester, 'return app.got')).toEqual([true, false]);
  });

  test('a link of 0.1’s to a vendor’s response is staged as written', async ({ tester, site }) => {
    const toggles = [
      { name: 'chat', enabled: true, variant: { name: 'disabled', enabled: false } },
    ];
    await serveShop(site, {
      data: { '/api/frontend': { toggles } },
      start: `app.body = await get('/api/frontend')`,
    });
    const override = {
      source: 'response:/api/frontend',
      path: ['toggles', 'chat', 'enabled'],
      value: false,
    };
    await tester.visit(printLink(site.origin, [override]));
    await tester.watchRequests();
    await expect(tester.ui).toContainText('1 staged');
    await tester.applyAndReload();
    expect(await inApp(tester, 'return app.body.toggles')).toEqual([
      { ...toggles[0], enabled: false },
    ]);
  });

  test('a typed link stages what only a search finds, and sharing names what is awaited', async ({
    tester,
    site,
  }) => {
    await serveShop(site, { head: PLAIN });
    await tester.visit(`${site.origin}/#?flaglet=-shellAvailable,beta`);
    await expect(tester.row('shellAvailable')).toContainText('Staged');
    await tester.copy('Copy link');
    await expect(tester.status()).toContainText('Left out what is still awaited: beta.');
  });

  test('List all values is offered on a page with no flags, and on a hit', async ({
    tester,
    site,
  }) => {
    await serveShop(site, { head: PLAIN });
    await tester.visit(site.origin);
    await expect(tester.ui).toContainText(
      'markup script#app-data has several switches. List all values',
    );
    await tester.search().fill('shellAvailable');
    await expect(tester.switch('shellAvailable')).toBeVisible();
    await tester.button('List all values').click();
    await expect(tester.switch('quitButton')).toBeChecked();
  });

  test('a miss leads with Watch requests, and then finds an earlier response and an absent key', async ({
    tester,
    site,
  }) => {
    await serveShop(site, {
      head: '<script>const hiddenAway = true</script>',
      data: {
        '/api/prefs?all=1': { values: { showSizes: false } },
        '/api/prefs?few=1': { ids: ['a'] },
      },
      start: `${SEED} localStorage.getItem('hidePreview'); await get('/api/prefs?all=1'); await get('/api/prefs?few=1')`,
    });
    await tester.visit(site.origin);
    await tester.search().fill('showSizes');
    await tester.load(() => tester.button('Watch requests').click());
    await expect(tester.switch('showSizes')).not.toBeChecked();
    await tester.search().fill('hidePreview');
    await expect(
      tester.ui.getByRole('heading', { name: 'localStorage hidePreview' }),
    ).toBeVisible();
    await tester.search().fill('hiddenAway');
    await expect(tester.ui).toContainText(
      'only in the code of an inline script, which Flaglet cannot change',
    );
  });

  test('a file is read by its byte-order mark, and refused if it comes out damaged', async ({
    tester,
    site,
  }) => {
    await tester.visit(site.page('<script>__ENV = { MOTTO: "a" }</script>'));
    async function choose(buffer) {
      await tester.openMenu('Import');
      await tester.ui
        .getByLabel('Import file')
        .setInputFiles({ name: '.env', mimeType: 'text/plain', buffer });
    }
    for (const [index, encode] of [
      (text) => Buffer.from(text),
      (text) => Buffer.from(`\ufeff${text}`),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    ].entries()) {
      await choose(encode(`MOTTO=größe${index}`));
      await expect(tester.field('MOTTO')).toHaveValue(`größe${index}`);
    }
    await choose(Buffer.from('A=1\nMOTTO=größe', 'latin1'));
    await expect(tester.status()).toContainText('Line 2 is not UTF-8');
  });
});

inShells(['compact', 'toolbar'], (shell) => {
  test('a link can be pasted again after Discard, and a discarded one does not come back', async ({
    tester,
    site,
  }) => {
    await serveShop(site, { head: `<script>${SEED}</script>` });
    await tester.visit(`${site.origin}/#?flaglet=promo`);
    for (const link of ['promo', '-chat']) {
      await tester.button('Discard').click();
      await expect(tester.ui).not.toContainText('Staged');
      await tester.page.evaluate((text) => location.assign(`#?flaglet=${text}`), link);
      await expect(tester.row(link.replace('-', ''))).toContainText('Staged');
    }
    if (shell === 'toolbar')
      await tester.page.evaluate(`history.pushState(null, '', '#?flaglet=-chat&tab=2')`);
    await tester.button('Discard').click();
    await expect(tester.ui).not.toContainText('Staged');
    if (shell === 'toolbar') await tester.page.goBack();
    await tester.reopen();
    await expect(tester.ui).not.toContainText('Staged');
  });
});

test('after a sign-in, overlay.js opens for the link that the tab came with', async ({
  page,
  site,
}) => {
  site.script('/overlay.js', readDist('overlay.js'));
  site.page('<a href="/home">Sign in</a>', { path: '/sign-in' });
  const app = '<script src="/overlay.js"></script><script>__ENV = { promo: false }</script>';
  site.page(app, { path: '/home' });
  await page.goto(`${site.page(`${app}<script>location = '/sign-in'</script>`)}#?flaglet=promo`, {
    waitUntil: 'commit',
  });
  await page.getByRole('link').click();
  await expect(overlayOf(page).getByRole('listitem')).toContainText('Staged');
  await overlayOf(page).getByRole('button', { name: 'Discard' }).click();
  await page.reload();
  await expect(overlayOf(page)).toHaveText('Flags: 0 overrides');
});
