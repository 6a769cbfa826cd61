// A tester who knows a flag's name finds it.
import { inApp, serveShop } from '../support/shop.js';
import { expect, inShells, test } from '../support/test.js';

const PLACES = {
  'a JSON script with a plain name': {
    head: '<script id="acme-data" type="application/json">{"terminalsAvailable":false,"baseUrl":"/"}</script>',
    start: `app.got = JSON.parse(document.getElementById('acme-data').text).terminalsAvailable`,
  },
  'a data attribute': {
    head: '<p id="shell" data-terminals-available="false"></p>',
    start: `app.got = shell.dataset.terminalsAvailable === 'true'`,
    name: 'terminals-available',
  },
  'a storage entry': {
    start: `load('prefs') ?? save('prefs', { ui: { terminalsAvailable: false } }); app.got = load('prefs').ui.terminalsAvailable`,
  },
  'a cookie': {
    start: `document.cookie ||= 'prefs=' + encodeURIComponent('{"terminalsAvailable":false}');
      app.got = JSON.parse(decodeURIComponent(document.cookie.slice('prefs='.length))).terminalsAvailable`,
  },
  'a global': {
    head: '<script>window.acme = { parts: [{ terminalsAvailable: false }] }</script>',
    start: 'app.got = acme.parts[0].terminalsAvailable',
  },
  'a record in a response with a plain name': {
    data: {
      '/server-info': { plugins: [{ id: 'shell', options: { terminalsAvailable: false } }] },
    },
    start: `app.got = (await get('/server-info')).plugins[0].options.terminalsAvailable`,
    watch: true,
  },
  'a global that the app deletes as it starts': {
    head: '<script>window.acme = {}; acme.open = { terminalsAvailable: false }</script>',
    start: 'app.got = acme.open.terminalsAvailable; delete window.acme',
    watch: true,
  },
};

async function find(tester, site, { watch, name = 'terminalsAvailable', ...shop }) {
  await serveShop(site, shop);
  await tester.visit(site.origin);
  if (watch) await tester.watchRequests();
  await inApp(tester, '');
  await tester.search().fill('TERMINALS_AV');
  await expect(tester.switch(name)).not.toBeChecked();
  return name;
}

inShells(['bookmarklet', 'panel'], () => {
  for (const [where, place] of Object.entries(PLACES)) {
    test(`search finds a value in ${where}`, async ({ tester, site }) => {
      const name = await find(tester, site, place);
      await tester.set({ [name]: true });
      await tester.applyAsOffered();
      expect(await inApp(tester, 'return app.got')).toBe(true);
      await expect(tester.ui.getByRole('listitem')).toHaveText([
        tester.hasHook ? /In effect/ : /Stored/,
      ]);
      await tester.resetAll();
      expect(await inApp(tester, 'return app.got')).toBe(false);
    });
  }
});

test('All on leaves out what only a search has found', async ({ tester, site }) => {
  await find(tester, site, PLACES['a storage entry']);
  await tester.openMenu();
  await tester.button('All on').click();
  await expect(tester.switch('terminalsAvailable')).not.toBeChecked();
});

test('a pin keeps a flag at the top, one found by search too, and a fold stays folded', async ({
  tester,
  site,
}) => {
  const place = PLACES['a storage entry'];
  await find(tester, site, { ...place, head: '<script>window.__ENV = { chat: true }</script>' });
  await tester.button('Options for ui.terminalsAvailable').click();
  await tester.button('Pin ui.terminalsAvailable').click();
  await tester.search().fill('');
  await tester.button('window.__ENV').click();
  await expect(tester.switch('chat')).toHaveCount(0);

  await tester.reload();
  await expect(tester.ui.getByRole('list', { name: 'Pinned' })).toContainText('terminalsAvailable');
  await expect(tester.ui.getByRole('listitem')).toHaveCount(1);
  await tester.button('window.__ENV').click();
  await tester.button('Options for ui.terminalsAvailable').click();
  await tester.button('Unpin ui.terminalsAvailable').click();
  await expect(tester.ui.getByRole('listitem')).toHaveText([/chat/]);
  expect(Object.keys(await tester.storage())).toEqual(['prefs']);
});

inShells(['compact', 'bookmarklet'], () => {
  test('a name is found in another spelling, from the top of the list', async ({
    tester,
    site,
  }) => {
    const flags = Object.fromEntries(
      Array.from({ length: 50 }, (_, n) => [`new-checkout-${n}`, false]),
    );
    await tester.visit(site.page(''), { flags: JSON.stringify({ ...flags, chat: true }) });
    await tester.switch('chat').scrollIntoViewIfNeeded();
    await expect(tester.switch('new-checkout-0')).not.toBeInViewport();
    await tester.search().pressSequentially('newCheckout');
    await expect(tester.ui.getByRole('switch')).toHaveCount(50);
    await expect(tester.switch('new-checkout-0')).toBeInViewport();
  });
});

test('with no real flag in view, Watch requests comes first, on a return visit too', async ({
  tester,
  site,
}) => {
  await serveShop(site, {
    data: { '/api/me': { features: { promo: false } } },
    head: '<script>window.MonacoEnvironment = { globalAPI: true }</script>',
    start: `await get('/api/me')`,
  });
  for (const _visit of ['first', 'return']) {
    const first = tester.opener ?? tester.page;
    if (tester.page !== first) await tester.page.close();
    tester.page = first;
    await tester.visit(site.origin);
    await expect(tester.button('Stop watching')).toHaveCount(0);
    await tester.load(() => tester.button('Watch requests').click(), 'tab');
    await expect(tester.switch('promo')).toBeVisible();
  }
});

test('the offer to watch stays short, however many settings the page fetches', async ({
  tester,
  site,
}) => {
  const data = {
    '/api/settings': {},
    '/api/settings/user': {},
    '/api/settings/@acme/document-manager-extension:plugin': {},
  };
  await serveShop(site, {
    data,
    start: `for (const address of ${JSON.stringify(Object.keys(data))}) await get(address)`,
  });
  await tester.page.goto(site.origin);
  await inApp(tester, '');
  await tester.open();
  await expect(tester.ui.getByText('This page')).toHaveText(
    'This page fetches /api/settings and /api/settings/user.',
  );
});

test('Add asks for the place where it would only be guessing', async ({ tester, site }) => {
  await tester.visit(site.page('<script>window.MonacoEnvironment = { globalAPI: true }</script>'));
  await tester.search().fill('projects');
  await tester.button('Add projects').click();
  await expect(tester.status()).toContainText('Choose the place');
  const places = tester.ui.getByLabel('Place to add it');
  // The app has no `flags` entry, and has not asked for one.
  await expect(places.locator('option')).toHaveText(['Choose a place', 'window.MonacoEnvironment']);
  await places.selectOption('window.MonacoEnvironment');
  await tester.button('Add projects').click();
  await expect(tester.row('projects')).toContainText('Staged');
});

test('Add is not offered for the last part of a listed name', async ({ tester, site }) => {
  const flags = JSON.stringify({ beta: true, editor: { 'multi-player': false } });
  await tester.visit(site.page(''), { flags });
  await tester.search().fill('multi');
  await expect(tester.button('Add multi')).toBeVisible();
  await tester.search().fill('multiPlayer');
  await expect(tester.button('Add multi')).toHaveCount(0);
  await expect(tester.switch('multi-player')).toBeVisible();
  await expect(tester.button('Add multiPlayer')).toHaveCount(0);
});

test('what a search finds does not move Apply', async ({ tester, site }) => {
  await find(tester, site, PLACES['a global']);
  const withResult = await tester.button('Apply').boundingBox();
  await tester.search().fill('t');
  await expect(tester.switch('terminalsAvailable')).toHaveCount(0);
  expect(await tester.button('Apply').boundingBox()).toEqual(withResult);
});
