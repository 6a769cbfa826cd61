import { setOverrides } from 'flaglet/playwright';
import { expect, test } from '../support/test.js';

const JSON_TYPE = { 'content-type': 'application/json' };

test.beforeEach(async ({ page, site }) => {
  site.json('/config.json', { promo: false, größe: 1 });
  await setOverrides(page, [{ source: 'response:/config.json', path: ['promo'], value: true }]);
  await page.goto(site.page(''));
});

test('every way to read a body gets the override', async ({ page }) => {
  const bodies = await page.evaluate(async () => {
    const get = () => fetch('/config.json');
    const touched = await get();
    const isSame = Object.is(touched.body, touched.body);
    const piped = (await get()).body.pipeThrough(new TextDecoderStream());
    const { value } = await (await get()).body.getReader({ mode: 'byob' }).read(new Uint8Array(99));
    return [
      isSame && (await touched.clone().text()),
      await touched.text(),
      (await Array.fromAsync(piped)).join(''),
      new TextDecoder().decode(value),
      await new Response((await get()).body).text(),
    ];
  });
  expect(bodies).toEqual(Array(5).fill('{"promo":true,"größe":1}'));
});

test('a reused XMLHttpRequest still gives blobs, whatever they hold', async ({ page, site }) => {
  site.route('/image', (_, response) => response.end(Buffer.from([0xff, 0xfe, 0])));
  const results = await page.evaluate(async () => {
    const request = Object.assign(new XMLHttpRequest(), { responseType: 'blob' });
    const results = [];
    for (const url of ['/config.json', '/image', '/config.json']) {
      request.open('GET', url);
      request.send();
      await new Promise((done) => request.addEventListener('load', done));
      results.push([request.responseType, request.response.size, request.response.type]);
    }
    return results;
  });
  const config = ['blob', Buffer.byteLength('{"promo":true,"größe":1}'), 'application/json'];
  expect(results).toEqual([config, ['blob', 3, 'text/xml'], config]);
});

test('a stream with no override is not held back, and can be cancelled', async ({ page, site }) => {
  const closed = new Promise((resolve) => {
    site.route('/features/feed', (_, response) => {
      response
        .on('close', () => resolve(true))
        .writeHead(200, JSON_TYPE)
        .write('{"a":1}\n');
    });
  });
  const first = await page.evaluate(async () => {
    const reader = (await fetch('/features/feed')).body.getReader();
    const { value } = await reader.read();
    await reader.cancel();
    return new TextDecoder().decode(value);
  });
  expect([first, await closed]).toEqual(['{"a":1}\n', true]);
});
