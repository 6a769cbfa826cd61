import { bundle } from '../support/bundle.js';
import { readDist } from '../support/paths.js';
import { expect, inShells, test } from '../support/test.js';

/** Serves JSON with an ETag, as flag services do. Gives the statuses sent, and a way to change the body. */
function flagService(site, path, body) {
  const service = { statuses: [], body };
  site.route(path, (request, response) => {
    const json = JSON.stringify(service.body);
    const etag = `"v${json.length}"`;
    const status = request.headers['if-none-match'] === etag ? 304 : 200;
    service.statuses.push(status);
    response.writeHead(status, { 'content-type': 'application/json', etag });
    response.end(status === 200 ? json : undefined);
  });
  return service;
}

const toggle = (name) => ({ name, enabled: true, variant: { name: 'disabled', enabled: false } });
const state = (name) => ({
  id: 1,
  feature: { id: 1, name },
  enabled: true,
  feature_state_value: null,
});

const SDKS = {
  Unleash: {
    path: '/api/frontend',
    body: (names) => ({ toggles: names.map(toggle) }),
    start: `const client = new app.UnleashClient({ url: origin + '/api/frontend', clientKey: 'k', appName: 'shop', refreshInterval: 0.2, disableMetrics: true });
      ready = client.start(); isOn = (name) => client.isEnabled(name)`,
  },
  Flagsmith: {
    path: '/api/v1/flags/',
    body: (names) => names.map(state),
    start: `ready = app.flagsmith.init({ environmentID: 'e', api: origin + '/api/v1/' }).then(() => app.flagsmith.startListening(200));
      isOn = (name) => app.flagsmith.hasFeature(name)`,
  },
  OFREP: {
    path: '/ofrep/v1/evaluate/flags',
    body: (names) => ({
      flags: names.map((key) => ({ key, value: true, reason: 'STATIC', variant: 'on' })),
    }),
    start: `ready = app.OpenFeature.setProviderAndWait(new app.OFREPWebProvider({ baseUrl: origin, pollInterval: 200, cacheMode: 'local-cache-first' }));
      isOn = (name) => app.OpenFeature.getClient().getBooleanValue(name, false)`,
  },
};

async function sdkPage(site, { start }) {
  site.script('/libraries.js', await bundle('apps/libraries.js'));
  return site.page(`<script src="/libraries.js"></script><script>${start}</script>`);
}

const isOn = (tester, name) => tester.page.evaluate(`ready.then(() => isOn('${name}'))`);

inShells(['bookmarklet', 'toolbar'], () => {
  for (const [name, sdk] of Object.entries(SDKS)) {
    test(`${name}: an override holds through the first fetch, polling and 304s`, async ({
      tester,
      site,
    }) => {
      const service = flagService(site, sdk.path, sdk.body(['promo']));
      await tester.visit(await sdkPage(site, sdk));
      await expect.poll(() => isOn(tester, 'promo')).toBe(true);
      await tester.watchRequests();
      await tester.set({ promo: false });
      await tester.applyWithHook();
      await expect(tester.row('promo')).toContainText('In effect');
      await expect.poll(() => isOn(tester, 'promo')).toBe(false);

      service.statuses.length = 0;
      await expect.poll(() => service.statuses.length).toBeGreaterThan(2);
      expect(service.statuses).toContain(304);
      expect(await isOn(tester, 'promo')).toBe(false);

      service.body = sdk.body(['promo', 'chat']);
      await expect.poll(() => isOn(tester, 'chat')).toBe(true);
      expect(await isOn(tester, 'promo')).toBe(false);

      // The new row moves the footer, so it must be there before the click. Until the app has asked
      // again, OpenFeature has a row of its own with the old value.
      await expect
        .poll(() => tester.switch('chat').evaluateAll((all) => all.map((one) => one.ariaChecked)))
        .toEqual(['true']);

      // The SDK's own cache must not keep the override alive.
      await tester.resetAll();
      await expect.poll(() => isOn(tester, 'promo')).toBe(true);
    });
  }

  test('stops watching, and gives the browser its own functions back', async ({ tester, site }) => {
    site.json('/config.json', { promo: false, motto: 'only on the server' });
    await tester.visit(
      site.page(
        `<iframe></iframe><script>result = fetch('/config.json').then((r) => r.json())</script>`,
      ),
    );
    const isNative = () =>
      tester.page.evaluate(() =>
        [fetch, Response.prototype.json].every((one) =>
          Function.prototype.toString.call(one).includes(one.name),
        ),
      );
    expect(await isNative()).toBe(true);
    await tester.watchRequests();
    expect(await isNative()).toBe(false);
    await tester.set({ promo: true });
    await tester.applyWithHook();
    expect(JSON.stringify(await tester.storage())).not.toContain('only on the server');

    await tester.openMenu();
    await tester.load(() => tester.button('Stop watching').click());
    expect(await isNative()).toBe(true);
    expect(await tester.page.evaluate('result')).toMatchObject({ promo: false });
    expect(await tester.storage()).toEqual({});
  });
});

test('adds a toggle that Unleash leaves out because it is off', async ({ tester, site }) => {
  flagService(site, SDKS.Unleash.path, SDKS.Unleash.body(['promo']));
  await tester.visit(await sdkPage(site, SDKS.Unleash));
  await tester.watchRequests();
  await expect(tester.switch('promo')).toBeVisible();
  await tester.addFlag('beta', 'true', 'Unleash');
  await tester.applyWithHook();
  expect(await isOn(tester, 'beta')).toBe(true);
  expect(await tester.page.evaluate('client.getVariant("beta").feature_enabled')).toBe(true);
});

test('the new tab carries on when the first is closed', async ({ tester, site }) => {
  tester.page = await tester.page.context().newPage();
  site.json('/config.json', { promo: false });
  await tester.visit(
    site.page(`<script>load = () => fetch('/config.json').then((r) => r.json()); load()</script>`),
  );
  await tester.watchRequests();
  await tester.set({ promo: true });
  await tester.applyWithHook();
  await tester.opener.close();
  expect(await tester.page.evaluate('load()')).toEqual({ promo: true });
  // The overlay was the first tab's code, and goes with it.
  await expect(tester.ui).toHaveCount(0);
  await tester.open();
  await tester.set({ promo: false });
  await tester.apply();
  expect(await tester.page.evaluate('load()')).toEqual({ promo: false });
});

/** All that an app can learn from its requests, apart from the overridden value. */
async function observe() {
  const outcome = (promise) => promise.catch((error) => `${error.name}: ${error.message}`);
  const xhr = (url, responseType) =>
    new Promise((done) => {
      const request = Object.assign(new XMLHttpRequest(), { responseType });
      request.open('GET', url);
      request.onloadend = () =>
        done([request.status, request.response, request.response === request.response.valueOf()]);
      request.send();
    });
  const moved = await fetch('/moved');
  const copy = moved.clone();
  const abort = new AbortController();
  const endless = await fetch('/endless/config', { signal: abort.signal });
  const reading = outcome(endless.clone().json());
  const firstChunk = [...(await endless.body.getReader().read()).value];
  abort.abort();
  return {
    moved: [moved.status, moved.url, moved.redirected, moved.type, moved.headers.get('x-mark')],
    body: [
      (await moved.json()).size,
      moved.bodyUsed,
      await outcome(moved.text()),
      (await copy.blob()).type,
    ],
    stream: [firstChunk, await reading],
    failed: await (await fetch('/failing/config')).text(),
    broken: await outcome((await fetch('/broken/config')).json()),
    binary: [...new Uint8Array(await (await fetch('/binary/config')).arrayBuffer())],
    oversized: (await (await fetch('/big/config')).text()).length,
    refused: [await outcome(fetch('/hang-up')), await outcome(fetch('http://'))],
    xhr: [await xhr('/failing/config', ''), await xhr('/other.json', 'json')],
  };
}

test('all else about a request reaches the app as it would have', async ({ tester, site }) => {
  const json = { 'content-type': 'application/json' };
  site.script('/early.js', readDist('early.js'));
  site.json('/config.json', { promo: false, size: 20 }, { 'x-mark': 'kept' });
  site.json('/other.json', { a: [1] });
  site.json('/big/config', { promo: false, text: 'x'.repeat(1e7) });
  site.route('/moved', (_, response) =>
    response.writeHead(302, { location: '/config.json' }).end(),
  );
  site.route('/endless/config', (_, response) => response.writeHead(200, json).write('{'));
  site.route('/failing/config', (_, response) =>
    response.writeHead(500, json).end('{"promo":false}'),
  );
  site.route('/broken/config', (_, response) => response.writeHead(200, json).end('{"promo":'));
  site.route('/binary/config', (_, response) => response.end(Buffer.from([0xff, 0xfe, 0])));
  site.route('/hang-up', (_, response) =>
    response.writeHead(200, { 'content-length': 'x' }).socket.end('nonsense'),
  );
  await tester.visit(
    site.page(
      `<script src="/early.js"></script><script>result = fetch('/config.json').then((r) => r.json())</script>`,
    ),
  );

  async function record() {
    await tester.page.evaluate('result');
    site.requests.length = 0;
    return [
      await tester.page.evaluate(observe),
      site.requests.filter((url) => !/favicon|hang-up/.test(url)),
    ];
  }
  const unwatched = await record();
  await tester.openMenu();
  await tester.load(() => tester.button('Watch requests').click());
  await tester.set({ promo: true });
  await tester.applyAndReload();
  expect(await tester.page.evaluate('result')).toEqual({ promo: true, size: 20 });
  expect(await record()).toEqual(unwatched);
});

test('an override of flags that the app has yet to fetch is no failure', async ({
  tester,
  site,
}) => {
  site.json('/api/flags', { promo: false });
  const app = `read = async () => (await (await fetch('/api/flags')).json()).promo`;
  await tester.visit(site.page(`<script>${app}</script>`));
  await tester.watchRequests();
  await tester.page.evaluate('read()');
  await tester.set({ promo: true });
  await tester.applyAndReload();
  await expect(tester.row('promo')).toContainText('Stored. The app was not seen reading it');
  await expect(tester.ui).not.toContainText(/not in effect/i);
  expect(await tester.page.evaluate('read()')).toBe(true);
  await expect(tester.row('promo')).toContainText('In effect');
});
