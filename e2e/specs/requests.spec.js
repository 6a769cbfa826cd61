// What a server receives while requests are watched, and apps that keep their flags under a validator.
import { text } from 'node:stream/consumers';
import { launchFirefox } from '../support/firefox.js';
import { readDist } from '../support/paths.js';
import { expect, inShells, test } from '../support/test.js';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'put'];
const PATHS = ['/api/features/42', '/config.json', '/api/orders'];
const DATE = 'Sat, 19 Dec 2026 10:00:00 GMT';
const CONDITIONS = [
  {},
  { 'If-None-Match': '*' },
  { 'If-None-Match': '"v1"' },
  { 'If-Modified-Since': DATE },
  { 'If-Match': '"v1"' },
];

/** Runs in the page. Each request's query tells it from the others. */
async function sendEveryRequest({ METHODS, PATHS, CONDITIONS }) {
  const xhr = (url, { method, headers, body }) =>
    new Promise((done) => {
      const request = Object.assign(new XMLHttpRequest(), { onloadend: done });
      request.open(method, url);
      for (const header of Object.entries(headers)) request.setRequestHeader(...header);
      request.send(body);
    });
  const forms = {
    xhr,
    init: (url, init) => fetch(url, init),
    url: (url, init) => fetch(new URL(url, origin), { ...init, credentials: 'omit' }),
    request: (url, init) => fetch(new Request(url, init)),
    noReferrer: (url, init) => fetch(new Request(url, { ...init, referrerPolicy: 'no-referrer' })),
    referrer: (url, init) => fetch(new Request(url, { ...init, referrer: '/elsewhere' })),
    both: (url, init) => fetch(new Request(url, { headers: { 'x-lost': '1' } }), init),
    inherited: (url, init) => fetch(url, Object.create(init)),
    iterator: (url, init) => fetch(url, { ...init, headers: new Headers(init.headers).entries() }),
    // With no body, which would be a stream here.
    requestAsInit: (url, init) => fetch(url, new Request('/other', { ...init, body: undefined })),
  };
  for (const [form, send] of Object.entries(forms)) {
    const sent = METHODS.flatMap((method) =>
      PATHS.flatMap((path) =>
        CONDITIONS.map((condition, index) =>
          send(`${path}?${form}-${method}-${index}`, {
            method,
            headers: { ...condition, 'x-team': 'web' },
            body: /GET|HEAD/.test(method) ? undefined : 'draft',
          }),
        ),
      ),
    );
    await Promise.all(sent);
  }
}

async function expectSameRequests(page, site) {
  let received;
  for (const path of PATHS) {
    site.route(path, async (request, response) => {
      const { method, headers } = request;
      received[request.url] = { method, headers, body: await text(request) };
      response.writeHead(200, { 'cache-control': 'no-store' }).end();
    });
  }
  site.script('/early.js', readDist('early.js'));
  await page.goto(site.page('<script src="/early.js"></script>'));
  await page.evaluate(`document.cookie = 'session=1'`);
  async function record() {
    received = {};
    await page.reload();
    await page.evaluate(sendEveryRequest, { METHODS, PATHS, CONDITIONS });
    return received;
  }
  const expected = await record();
  expect(Object.keys(expected)).toHaveLength(1200);
  for (const [url, { method, headers }] of Object.entries(expected)) {
    if (method !== 'GET' || url.startsWith('/api/orders')) continue;
    for (const name of ['if-none-match', 'if-modified-since']) {
      if (!headers[name] || headers[name] === '*') continue;
      if (url.includes('?xhr')) headers[name] = '';
      else {
        delete headers[name];
        // The words of the Fetch standard for going past the cache.
        Object.assign(headers, { 'cache-control': 'no-cache', pragma: 'no-cache' });
      }
    }
  }

  const override = { source: 'response:/api/features/42', path: ['a'], value: '1', original: '0' };
  const stored = JSON.stringify({ version: 1, watch: true, overrides: [override] });
  await page.evaluate((record) => localStorage.setItem('flaglet:overrides', record), stored);
  const watched = await record();
  for (const [url, request] of Object.entries(expected)) expect(watched[url], url).toEqual(request);
  expect(Object.keys(watched)).toHaveLength(1200);
}

test('a server receives the same requests, but for the validators of reads of flags', ({
  page,
  site,
}) => expectSameRequests(page, site));

test('the same holds in Firefox', async ({ site }) => {
  test.slow();
  const firefox = await launchFirefox();
  await expectSameRequests(await firefox.newPage(), site).finally(() => firefox.close());
});

const TRANSPORTS = {
  fetch: `const get = (url, headers) => fetch(url, { headers }).then(async (response) =>
    ({ status: response.status, body: await response.clone().text(), header: (name) => response.headers.get(name) }))`,
  XMLHttpRequest: `const get = (url, headers) => new Promise((done) => {
    const request = new XMLHttpRequest();
    request.open('GET', url);
    for (const header of Object.entries(headers)) request.setRequestHeader(...header);
    request.onload = () => done({ status: request.status, body: request.responseText, header: (name) => request.getResponseHeader(name) });
    request.send();
  })`,
};

const VALIDATORS = {
  etag: ['if-none-match', '"v1"'],
  'last-modified': ['if-modified-since', DATE],
};

/** An app that keeps what it fetches from `asked` under a validator. The server has it at `served`. */
function cachingApp(site, { transport, validator, asked, served }) {
  const [condition, mark] = VALIDATORS[validator];
  site.route(asked, (_, response) => response.writeHead(302, { location: served }).end());
  site.route(served, ({ headers }, response) => {
    const status = headers[condition] === mark ? 304 : 200;
    response.writeHead(status, { [validator]: mark, 'cache-control': 'no-store' });
    response.end(status === 200 ? '{"promo":false}' : undefined);
  });
  return site.page(`<script>${TRANSPORTS[transport]};
    result = get('${asked}', localStorage.mark ? { '${condition}': localStorage.mark } : {}).then(({ status, body, header }) => {
      if (status === 200) Object.assign(localStorage, { mark: header('${validator}'), copy: body });
      return JSON.parse(localStorage.copy).promo;
    })</script>`);
}

inShells(['bookmarklet', 'toolbar'], (shell) => {
  const apps = [
    { transport: 'fetch', validator: 'etag', asked: '/config.json', served: '/config.json' },
    { transport: 'fetch', validator: 'etag', asked: '/api/flags', served: '/cdn/9f2.json' },
    { transport: 'fetch', validator: 'last-modified', asked: '/flags', served: '/flags' },
    { transport: 'XMLHttpRequest', validator: 'etag', asked: '/flags', served: '/flags' },
    { transport: 'XMLHttpRequest', validator: 'etag', asked: '/config.json', served: '/r/7' },
  ];
  for (const app of apps) {
    test(`flags kept under a validator: ${Object.values(app).join(' ')}`, async ({
      tester,
      site,
    }) => {
      const result = () => tester.page.evaluate('result');
      await tester.visit(cachingApp(site, app));
      expect(await result()).toBe(false);
      await tester.watchRequests();
      await tester.set({ promo: true });
      await tester.applyWithHook();
      expect(await result()).toBe(true);
      await expect(tester.row('promo')).toContainText('In effect');
      await tester.openMenu();
      await tester.load(() => tester.button('Stop watching').click());
      // The app has kept the override as its copy, which the server calls fresh.
      expect(await result()).toBe(true);
      await tester.load(() => tester.button('Put back').click());
      expect(await result()).toBe(false);
    });
  }

  if (shell !== 'toolbar') return;
  for (const transport of Object.keys(TRANSPORTS)) {
    test(`${transport}: a neutral path that redirects to cached flags is learnt`, async ({
      tester,
      site,
    }) => {
      const app = { transport, validator: 'etag', asked: '/boot', served: '/flags.json' };
      await tester.visit(cachingApp(site, app));
      await tester.page.evaluate('result');
      await tester.watchRequests();
      await expect(tester.ui).toContainText(
        'Passed over response /flags.json: the app used its cached copy',
      );
      await tester.reload();
      await tester.set({ promo: true });
      await tester.applyAndReload();
      expect(await tester.page.evaluate('result')).toBe(true);
    });
  }
});
