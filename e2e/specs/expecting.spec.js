// A test never passes on an override that missed.
import { expectOverrides, readFlags, setOverrides } from 'flaglet/playwright';
import { inApp, serveShop } from '../support/shop.js';
import { expect, test } from '../support/test.js';

const SHOP = {
  data: {
    '/api/me': { features: { 'new-checkout': false, promo: false, layout: { columns: 2 } } },
  },
  head: `<script>window.__ENV = { DARK: 'off' }</script>`,
  start: `load('flags') ?? save('flags', { promo: false, chat: true });
    app.got = { ...load('flags'), DARK: __ENV.DARK, fetched: (await get('/api/me')).features }`,
};

async function open({ page, site }, shop, ...calls) {
  await serveShop(site, shop);
  for (const call of calls) await setOverrides(page, ...[call].flat());
  await page.goto(site.origin);
  return inApp({ page }, 'return app.got');
}

const failureOf = (page) => expectOverrides(page, { timeout: 300 }).catch(({ message }) => message);

test('it passes once all have reached the app, and readFlags tells where each went', async ({
  page,
  site,
}) => {
  const overrides = { promo: true, DARK: true, newCheckout: true, layout: { rows: 3 } };
  expect(await open({ page, site }, SHOP, overrides)).toEqual({
    promo: true,
    chat: true,
    DARK: 'on',
    fetched: { 'new-checkout': true, promo: true, layout: { rows: 3 } },
  });
  await expectOverrides(page);
  expect(await readFlags(page)).toEqual(
    expect.arrayContaining([
      {
        name: 'promo',
        value: true,
        appValue: false,
        places: ['localStorage:flags', 'response:/api/me'],
        status: 'In effect',
      },
      { name: 'DARK', value: 'on', appValue: 'off', places: ['window:__ENV'], status: 'In effect' },
      { name: 'chat', value: true, appValue: true, places: ['localStorage:flags'], status: null },
    ]),
  );
});

test('it names each miss, with a match only if that is near', async ({ page, site }) => {
  await open({ page, site }, SHOP, { pormo: true, wallet: true, chat: false });
  expect(await failureOf(page)).toBe(`Flaglet: not every override has reached the app after 300 ms:
- this page has had no flag "pormo". Did you mean "promo"?
- this page has had no flag "wallet".`);
});

test('it fails on a name that has joined a list, where a flag has it behind a prefix', async ({
  page,
  site,
}) => {
  const shop = {
    head: `<script>window.__ENV = { FEATURE_PROMO: 'false', PROMO_CODE: 'x', FEATURES: 'search,maps' }</script>`,
    start: 'app.seen = { ...__ENV }',
  };
  await open({ page, site }, shop, { promo: true });
  expect(await failureOf(page)).toMatch(/added to the list.*Did you mean "FEATURE_PROMO"/);
  await open({ page, site }, shop, {}, { code: true });
  await expectOverrides(page);
  expect(await inApp({ page }, 'return app.seen.FEATURES')).toBe('search,maps,code');
});

test('it fails on a slip that has joined a list, on a flag that is not read, and with no script', async ({
  page,
  site,
}) => {
  const shop = {
    head: '<script>window.__ENV = { DARK: false }</script>',
    start: `load('flags') ?? save('flags', ['promo'])`,
  };
  await open({ page, site }, shop);
  expect(await failureOf(page)).toContain('no overrides were set on this page');
  await open({ page, site }, shop, { pormo: true, DARK: true });
  expect(await failureOf(page)).toMatch(
    /Did you mean "promo".*"DARK" in window:__ENV .* not seen reading it/s,
  );
});

test('it passes for a name that is off and that the list lacks, unless that is a slip', async ({
  page,
  site,
}) => {
  const shop = {
    data: { '/api/me': { features: ['checkout'] } },
    start: `app.me = await get('/api/me')`,
  };
  await open({ page, site }, shop, { promo: false });
  await expectOverrides(page);
  expect(await inApp({ page }, 'return app.me')).toEqual(shop.data['/api/me']);
  await open({ page, site }, shop, { chekcout: false });
  expect(await failureOf(page)).toMatch(/kept out of the list.*Did you mean "checkout"/);
});

for (const promo of [true, false]) {
  test(`a list does not hide that promo: ${promo} has missed the flag itself`, async ({
    page,
    site,
  }) => {
    const shop = {
      data: { '/api/me': { features: ['checkout'] } },
      start: `window.shopFlags = { promo: ${!promo} }; await get('/api/me')`,
    };
    await open({ page, site }, shop, { promo });
    expect(await failureOf(page)).toContain('"promo" in window:shopFlags was not set by name');
  });
}

test('readFlags agrees with it on an entry that the list passes over', async ({ page, site }) => {
  const start = `load('flags') ?? save('flags', { layout: 'grid' }); load('flags')`;
  await open({ page, site }, { start }, { layout: 'list' });
  await expectOverrides(page);
  expect(await readFlags(page)).toMatchObject([{ name: 'layout', status: 'In effect' }]);
});

test('it waits for a flag that is fetched late', async ({ page, site }) => {
  await open({ page, site }, { data: SHOP.data }, { promo: true });
  expect(await failureOf(page)).toContain('no flag "promo"');
  await Promise.all([expectOverrides(page), inApp({ page }, `await get('/api/me')`)]);
});

test('`in` confines names to its sources, and touches nothing else', async ({ page, site }) => {
  const got = await open({ page, site }, SHOP, [{ promo: true }, { in: 'localStorage:flags' }]);
  expect(got).toMatchObject({ promo: true, fetched: { promo: false } });
  expect(
    await page.evaluate(`['FEATURES' in window, Function.prototype.toString.call(fetch)]`),
  ).toEqual([false, 'function fetch() { [native code] }']);
  await expectOverrides(page);
  await expect(setOverrides(page, { promo: true }, { in: 'launchdarkly' })).rejects.toThrow(
    'takes a source',
  );
});

test('`in` reaches a source that does not look like flags', async ({ page, site }) => {
  const shop = {
    data: { '/info': { beta: false } },
    head: '<script>window.acme = { beta: false }</script>',
    start: `app.got = [acme.beta, (await get('/info')).beta]`,
  };
  expect(
    await open({ page, site }, shop, [{ beta: true }, { in: ['window:acme', 'response:/info'] }]),
  ).toEqual([true, true]);
});

test('a later call for the same flag wins, in storage too', async ({ page, site }) => {
  await open({ page, site }, SHOP, { promo: true, chat: false });
  for (const promo of [false, true]) {
    expect(await open({ page, site }, SHOP, { promo })).toMatchObject({ promo, chat: false });
    await expectOverrides(page);
  }
});

test('a name joins the list in the app’s initial state', async ({ page, site }) => {
  const shop = {
    head: `<script>window.__INITIAL_STATE__ = { featureFlags: ['chat'] }</script>`,
    start: 'app.got = __INITIAL_STATE__.featureFlags',
  };
  expect(await open({ page, site }, shop, { promo: true })).toEqual(['chat', 'promo']);
  await expectOverrides(page);
});

test('a server’s flag holds from the first request, beside a cookie that the test has set', async ({
  page,
  site,
}) => {
  const cookies = [];
  site.route('/', ({ headers }, response) => {
    cookies.push(decodeURIComponent(headers.cookie));
    response.writeHead(200, { 'content-type': 'text/html' }).end();
  });
  await page
    .context()
    .addCookies([
      { name: 'flaglet', value: `1.${encodeURIComponent('{"chat":true}')}`, url: site.origin },
    ]);
  await setOverrides(page, { promo: true });
  await setOverrides(page, [{ source: 'server:flags', path: ['beta'], value: true }], {
    origin: site.origin,
  });
  await page.goto(site.origin);
  await page.reload();
  expect(cookies).toEqual(Array(2).fill('flaglet=1.{"chat":true,"beta":true}'));
});

test('a name that only <FlagsProvider> has is reported', async ({ page, site }) => {
  const start = `import { createElement as h } from 'react';
    import { createRoot } from 'react-dom/client';
    import { FlagsProvider } from 'flaglet/react';
    createRoot(document.body).render(h(FlagsProvider, { flags: { beta: false } }))`;
  await open({ page, site }, { start }, { beta: true });
  await expect.poll(() => failureOf(page)).toContain('"beta" comes from <FlagsProvider>');
});

test('the console warns on a page that polls, and not of what an empty call has cleared', async ({
  page,
  site,
}) => {
  const warnings = [];
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  const shop = { ...SHOP, start: `setInterval(() => get('/api/me'), 100)` };
  await open({ page, site }, shop, { cleared: true }, {}, { wallet: true, promo: true });
  await expect.poll(() => warnings).toEqual(['Flaglet: this page has had no flag "wallet".']);
});

test('an empty call removes the server’s cookie at once, and leaves nothing to wait for', async ({
  page,
  site,
}) => {
  const cookies = [];
  site.route('/', ({ headers }, response) => {
    cookies.push(headers.cookie);
    response.writeHead(200, { 'content-type': 'text/html' }).end();
  });
  const names = ['flaglet', 'user'];
  await page
    .context()
    .addCookies(names.map((name) => ({ name, value: '1.%7B%22a%22%3A1%7D', url: site.origin })));
  await setOverrides(page, {});
  await expectOverrides(page, { timeout: 0 });
  await page.goto(site.origin);
  expect(cookies).toEqual([expect.stringMatching(/^user=[^;]*$/)]);
});
