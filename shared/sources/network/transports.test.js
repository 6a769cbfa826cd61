import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { domSite, serveRoutes } from '../../testing/dom-page.js';

const decode = (bytes) => JSON.parse(new TextDecoder().decode(new Uint8Array(bytes)));

function byXhr(win, url, { responseType = '', method = 'GET', body, request } = {}) {
  const xhr = request ?? new win.XMLHttpRequest();
  return new Promise((done) => {
    xhr.open(method, url);
    Object.assign(xhr, { responseType, onload: () => done(xhr.response) });
    xhr.send(body);
  });
}

/** Each gives a response's data. */
const READERS = {
  'fetch, as JSON': async (win, url) => (await win.fetch(url)).json(),
  'fetch, as text': async (win, url) => JSON.parse(await (await win.fetch(url)).text()),
  'fetch, as bytes': async (win, url) => decode(await (await win.fetch(url)).arrayBuffer()),
  'fetch, as a stream': async (win, url) => JSON.parse(await text((await win.fetch(url)).body)),
  'XMLHttpRequest, as text': async (win, url) => JSON.parse(await byXhr(win, url)),
  'XMLHttpRequest, as JSON': (win, url) => byXhr(win, url, { responseType: 'json' }),
  'XMLHttpRequest, as bytes': async (win, url) =>
    decode(await byXhr(win, url, { responseType: 'arraybuffer' })),
};

/** A hooked page on which each `[address, ...path]` is overridden with true. */
async function loadWith(routes, ...places) {
  const site = domSite(await serveRoutes(routes));
  const set = places.map(([address, ...path]) => ({
    source: `response:${address}`,
    path,
    value: 'true',
  }));
  await (await site.load()).session.page.change({ set });
  return site.load('/', { hasHook: true });
}

describe.each(Object.entries(READERS))('%s', (_name, read) => {
  test('gives the override at its address alone, which is then In effect', async () => {
    const flags = { promo: false, motto: 'Köln' };
    const routes = { '/api/flags': flags, '/api/user': flags };
    const { win, statusOf } = await loadWith(routes, ['/api/flags', 'promo']);
    expect(await statusOf('promo')).toBe('Stored');
    expect(await read(win, '/api/flags')).toEqual({ ...flags, promo: true });
    expect(await read(win, '/api/user')).toEqual(flags);
    expect(await statusOf('promo')).toBe('In effect');
  });

  test('holds an override by either end of a redirect', async () => {
    const routes = {
      '/cdn/9f2.json': { a: false, b: false },
      '/start': (_request, response) =>
        response.writeHead(307, { location: '/cdn/9f2.json' }).end(),
    };
    const { win } = await loadWith(routes, ['/start', 'a'], ['/cdn/9f2.json', 'b']);
    expect(await read(win, '/start')).toEqual({ a: true, b: true });
  });

  test('leaves the body of an error alone', async () => {
    const fail = (_request, response) =>
      response.writeHead(500, { 'content-type': 'application/json' }).end('{"promo":false}');
    const { win } = await loadWith({ '/api/flags': fail }, ['/api/flags', 'promo']);
    expect(await read(win, '/api/flags')).toEqual({ promo: false });
  });
});

test('a reused XMLHttpRequest takes no override to another address', async () => {
  const routes = { '/flags': { promo: false }, '/other': { promo: false } };
  const { win } = await loadWith(routes, ['/flags', 'promo']);
  const request = new win.XMLHttpRequest();
  const seen = [];
  for (const url of ['/flags', '/other', '/flags'])
    seen.push(JSON.parse(await byXhr(win, url, { request })).promo);
  expect(seen).toEqual([true, false, true]);
});

test.each([
  ['fetch', (win, url, body) => win.fetch(url, { method: 'PUT', body })],
  ['XMLHttpRequest', (win, url, body) => byXhr(win, url, { method: 'PUT', body })],
])(
  'a save by %s of what was read has the app’s own value, and any other is untouched',
  async (_name, put) => {
    const received = [];
    async function answer(request, response) {
      if (request.method === 'PUT') received.push(JSON.parse(await text(request)));
      response.writeHead(200, { 'content-type': 'application/json' });
      response.end('{"theme":"light","features":{"promo":false}}');
    }
    const routes = { '/api/settings': answer, '/api/drafts': answer };
    const { win } = await loadWith(routes, ['/api/settings', 'features', 'promo']);
    const settings = { ...(await (await win.fetch('/api/settings')).json()), theme: 'dark' };
    await put(win, '/api/settings', JSON.stringify(settings));
    await put(win, '/api/drafts', '{"features":{"promo":true}}');
    expect(received).toEqual([
      { theme: 'dark', features: { promo: false } },
      { features: { promo: true } },
    ]);
  },
);
