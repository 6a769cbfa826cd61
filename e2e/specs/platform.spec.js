// Rules of the Fetch and XMLHttpRequest standards. Each probe gives the same with and without Flaglet.
import { setOverrides } from 'flaglet/playwright';
import { expect, test } from '../support/test.js';

const JSON_TYPE = { 'content-type': 'application/json' };

/** They run in the page, for a path that has an override and for one that has none. */
const PROBES = {
  async 'a locked body can be neither read nor cloned'(url) {
    const response = await fetch(url);
    const reader = response.body.getReader();
    const methods = ['text', 'json', 'blob', 'arrayBuffer', 'bytes', 'formData', 'clone'];
    const outcomes = await Promise.all(methods.map((name) => outcome(() => response[name]())));
    reader.releaseLock();
    return [outcomes, response.bodyUsed, Object.keys(await response.json())];
  },
  async 'a body is used from its first read or its cancelling'(url) {
    const [read, cancelled] = [await fetch(url), await fetch(url)];
    const reader = read.body.getReader();
    const pending = reader.read();
    cancelled.body.cancel();
    const used = [read.bodyUsed, cancelled.bodyUsed];
    await pending;
    reader.releaseLock();
    return [used, await outcome(() => read.text()), await outcome(() => cancelled.text())];
  },
  async 'reading a body whole locks its stream'(url) {
    const [early, late] = [await fetch(url), await fetch(url)];
    const { body } = early;
    await Promise.all([early.text(), late.text()]);
    return [body.locked, late.body.locked, early.bodyUsed, await outcome(() => body.getReader())];
  },
  async 'a network error after the headers fails the read'(url) {
    const reader = (await fetch(`${url}?cut`)).body.getReader();
    await fetch('/cut');
    const readAll = async () => {
      while (!(await reader.read()).done);
    };
    return [await outcome(readAll), await outcome(() => reader.closed)];
  },
  async 'arguments are made text once, in order'(url) {
    const calls = [];
    const noting = (text) => ({ toString: () => calls.push(text) && text });
    const request = new XMLHttpRequest();
    request.open(noting('GET'), noting(url), false);
    request.setRequestHeader(noting('x-team'), noting('web'));
    request.overrideMimeType(noting('text/plain'));
    request.send();
    await fetch(noting(url));
    localStorage.setItem(noting('key'), noting('value'));
    localStorage.getItem(noting('key'));
    localStorage.removeItem(noting('key'));
    return [
      calls,
      await outcome(() => request.open('GET', Symbol())),
      await outcome(() => request.open('GET')),
    ];
  },
  'a blob has the type that overrideMimeType gave'(url) {
    const typeWith = (type) =>
      new Promise((done) => {
        const request = Object.assign(new XMLHttpRequest(), { responseType: 'blob' });
        request.open('GET', url);
        if (type) request.overrideMimeType(type);
        request.onload = () => done(request.response.type);
        request.send();
      });
    return Promise.all([undefined, 'HI/x;test=test', 'text/html;charset=gbk'].map(typeWith));
  },
  'wrapped functions print as the browser’s own'() {
    return [
      fetch,
      Response.prototype.json,
      XMLHttpRequest.prototype.open,
      localStorage.getItem,
    ].map(String);
  },
};

/** `probe` is a function, or its code. */
async function compare(probe, url, { plain, page, site }) {
  const open = [];
  site.route(url, (request, response) => {
    response.writeHead(200, JSON_TYPE).write('{"promo"');
    if (request.url.endsWith('?cut')) open.push(response);
    else response.end(':false}');
  });
  site.route('/cut', (_, response) => {
    open.pop().destroy();
    response.end();
  });
  const address = site.page(`<script>
    outcome = async (run) => { try { await run(); return 'fine' } catch (error) { return error.name } }
  </script>`);
  const keepNative =
    "window.nativeBody ??= Object.getOwnPropertyDescriptor(Response.prototype, 'body').get";
  await page.addInitScript(keepNative);
  await setOverrides(page, [{ source: 'response:/api/flags', path: ['promo'], value: true }]);
  await Promise.all([plain.goto(address), page.goto(address)]);
  await plain.evaluate(keepNative);
  const code = `(${probe})('${url}')`;
  const own = await plain.evaluate(code);
  expect(await page.evaluate(code)).toEqual(own);
}

for (const [rule, probe] of Object.entries(PROBES)) {
  test(rule, async ({ plain, page, site }) => {
    for (const url of ['/api/flags', '/api/features'])
      await compare(`Object.values({${probe}})[0]`, url, { plain, page, site });
  });
}

test('a body with no override: its stream fails with no read waiting', ({ plain, page, site }) => {
  const probe = async (url) => {
    const reader = (await fetch(`${url}?cut`)).body.getReader();
    await fetch('/cut');
    return outcome(() => reader.closed);
  };
  return compare(probe, '/api/features', { plain, page, site });
});

test('a body with no override: its stream is the one that the browser made', ({
  plain,
  page,
  site,
}) => {
  const probe = async (url) => {
    const response = await fetch(url);
    return response.body === nativeBody.call(response);
  };
  return compare(probe, '/api/features', { plain, page, site });
});

for (const [name, first, expected] of [
  ['JSON lines', '{"promo":{"value":false}}\n', '{"promo":{"value":true}}'],
  ['events', 'data: {"promo"', 'data: {"promo"'],
  ['an array that never closes', '[{"a":1},', '[{"a":1},'],
]) {
  test(`an endless stream of ${name} at a vendor’s path is not held back`, async ({
    page,
    site,
  }) => {
    site.route('/sdk/evalx/env/contexts/e30', (_, response) =>
      response.writeHead(200, JSON_TYPE).write(first),
    );
    await setOverrides(page, [{ source: 'vendor:launchdarkly', path: ['promo'], value: true }]);
    await page.goto(site.page(''));
    const text = await page.evaluate(async () => {
      const { body } = await fetch('/sdk/evalx/env/contexts/e30');
      return new TextDecoder().decode((await body.getReader().read()).value);
    });
    expect(text).toBe(expected);
  });
}
