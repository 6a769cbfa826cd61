// Ordinary data that merely looks like flags. Every case's page has it, and no override may touch it.
import { text } from 'node:stream/consumers';

const BOTH = (promo) => ({ promo, layout: 'grid', chat: true });
const RECORDS = {
  mail: { subject: 'Hello', flags: ['seen', 'answered'] },
  product: { name: 'Coat', features: ['waterproof'], labs: [] },
  tenant: { id: 2, features: BOTH(false), featureFlags: BOTH(false), labs: BOTH(false) },
  pilot: { id: 3, features: BOTH(true), featureFlags: BOTH(true), labs: BOTH(true) },
  user: { distinctId: 'bob', featureFlags: BOTH(false) },
};

/** Some look-alikes have `promo` on, so a warning is due where they go. */
export const TO_LOOKALIKES = /^the server, by PUT \/lookalikes\/|^IndexedDB \(files\)$/;

/** Runs in the page before the app, so it keeps what a case may replace. */
function prepare(names) {
  const { fetch, indexedDB, localStorage, TextEncoder, TextDecoder } = window;
  const result = (request) =>
    new Promise((done) => request.addEventListener('success', () => done(request.result)));

  async function passAround(name) {
    const address = `/lookalikes/${name}`;
    const got = JSON.parse(await (await fetch(address)).text());
    const body = JSON.stringify(got);
    const sent = await (await fetch(address, { method: 'PUT', body })).text();
    localStorage.setItem('draft', body);
    const stored = [localStorage.draft, localStorage.getItem('draft')];
    localStorage.removeItem('draft');
    return { got, sent, stored };
  }

  async function keepBytes() {
    const opening = indexedDB.open('files');
    opening.onupgradeneeded = () => opening.result.createObjectStore('files');
    const database = await result(opening);
    const store = database.transaction('files', 'readwrite').objectStore('files');
    store.put(new TextEncoder().encode('{"features":{"promo":true}}'), 'upload');
    const bytes = await result(store.get('upload'));
    database.close();
    await result(indexedDB.deleteDatabase('files'));
    return new TextDecoder().decode(bytes);
  }

  /** The stream never ends. A hook that held it back would let go only after five seconds. */
  async function startOfStream() {
    const reader = (await fetch('/lookalikes/stream')).body.getReader();
    const held = new Promise((done) => setTimeout(done, 4000, 'held back'));
    const start = await Promise.race([reader.read().then(({ value }) => value.length), held]);
    reader.cancel();
    return start;
  }

  window.meetLookalikes = async () => {
    const records = [];
    for (const name of names) records.push(await passAround(name));
    return JSON.stringify({
      records,
      bytes: await keepBytes(),
      stream: await startOfStream(),
      element: meetLookalikes.element,
      globals: ['FEATURES', '__RUNTIME_CONFIG__', 'pageBanner'].map((name) => [
        name in window,
        Object.keys(window).includes(name),
      ]),
    });
  };
}

export const LOOKALIKES = `<script>(${prepare})(${JSON.stringify(Object.keys(RECORDS))})</script>
  <p id="pageBanner"></p>
  <script>
    pageBanner.title = 'promo';
    meetLookalikes.element = pageBanner.tagName;
  </script>`;

export function serveLookalikes(site) {
  const headers = { 'content-type': 'application/json' };
  for (const [name, record] of Object.entries(RECORDS)) {
    site.route(`/lookalikes/${name}`, async (request, response) => {
      // As text, so that the answer to a PUT shows what arrived, whatever is done to JSON.
      const body = await text(request);
      response.writeHead(200, headers).end(body ? `got ${body}` : JSON.stringify(record));
    });
  }
  site.route('/lookalikes/stream', (_request, response) => {
    response.writeHead(200, headers).write('{"title":"A');
  });
}

/** What the page gets, stores and sends of them. It leaves nothing behind. */
export const meetLookalikes = async (page) => JSON.parse(await page.evaluate('meetLookalikes()'));
