// An app over a small database, for tests that follow what it gets, stores and sends.
import { text } from 'node:stream/consumers';
import { bundleModule } from './bundle-module.js';

/** Runs in the page. The app's variables are in an instance of a class, which Flaglet does not list. */
function prepare() {
  window.app = new (class App {})();
  window.get = async (address) => (await fetch(address)).json();
  window.send = async (method, address, data) =>
    (await fetch(address, { method, body: JSON.stringify(data) })).json();
  window.load = (key) => JSON.parse(localStorage.getItem(key));
  window.save = (key, data) => localStorage.setItem(key, JSON.stringify(data));
}

/**
 * `data` is JSON by address, with or without a query: GET reads it, and PUT replaces it. `start` is the app's
 * module, which runs at each of `paths`. Gives the database, and the bodies of all requests but GETs.
 */
export async function serveShop(site, { data = {}, head = '', start = '', paths = ['/'] }) {
  const shop = { data: structuredClone(data), sent: [] };
  for (const path of new Set(Object.keys(data).map((address) => address.split('?')[0]))) {
    site.route(path, async (request, response) => {
      const address = request.url in shop.data ? request.url : path;
      const body = await text(request);
      if (body) shop.sent.push(JSON.parse(body));
      if (request.method === 'PUT') shop.data[address] = JSON.parse(body);
      response.writeHead(200, { 'content-type': 'application/json' });
      response.end(JSON.stringify(shop.data[address]));
    });
  }
  site.script('/app.js', /^\s*import /m.test(start) ? (await bundleModule(start)).code : start);
  for (const path of paths)
    site.page(
      `<script>(${prepare})()</script>${head}<script>started = import('/app.js')</script>`,
      { path },
    );
  return shop;
}

/** Runs code in the app, once that has started. */
export const inApp = ({ page }, code) => page.evaluate(`started.then(async () => { ${code} })`);

/** Opens the shop, watches its requests, and applies these values. */
export async function overrideFetched(tester, site, values = { promo: true }) {
  await tester.visit(site.origin);
  await tester.watchRequests();
  await inApp(tester, '');
  // The open list may be from before the app's last request.
  await tester.reopen();
  await tester.set(values);
  await tester.applyAndReload();
  await inApp(tester, '');
}
