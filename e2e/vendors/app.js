import { bundleModule } from '../support/bundle-module.js';

/** Serves a case's app, with its real SDK. Gives its address. */
export async function serveApp(site, { exports, app, fixedHosts = [], head = '' }, vendor) {
  const sdk = await bundleModule(exports);
  site.script(
    '/sdk.js',
    fixedHosts.reduce((code, host) => code.replaceAll(host, vendor.url), sdk.code),
  );
  const types = Object.entries(vendor.values).map(([name, own]) => [
    name,
    typeof own === 'boolean',
  ]);
  site.script(
    '/app.js',
    `import { ${sdk.exports} } from '/sdk.js';
    const VENDOR = '${vendor.url}';
    const all = async (get) => Object.fromEntries(await Promise.all(
      ${JSON.stringify(types)}.map(async ([name, isBoolean]) => [name, await get(name, isBoolean)])));
    const allWith = (extra) => async (get) => ({ ...(await all(get)), ...Object.fromEntries(await Promise.all(
      Object.entries(extra).map(async ([name, value]) => [name, await value]))) });
    window.started = (async () => {${app}})().then(async (app) => ({ ...app, atReady: await app.read() }));`,
  );
  return site.page(`${head}<script type="module" src="/app.js"></script>`);
}

/** The app in a page, of Playwright's or Puppeteer's. */
export const appIn = (page) => ({
  /** What the SDK gave the moment that it was ready. */
  atReady: () => page.evaluate('started.then((app) => app.atReady)'),
  read: () => page.evaluate('started.then((app) => app.read())'),
  refresh: () => page.evaluate('started.then(async (app) => void (await app.refresh?.()))'),
  identify: (user) =>
    page.evaluate(`started.then(async (app) => void (await app.identify?.('${user}')))`),
  /** All that the page stores, as one text, but for Flaglet's own keys and Amplitude's queued events. */
  async stored() {
    // The hook lays overrides over `document.cookie`.
    const cookies = await (page.context?.() ?? page).cookies();
    const lines = cookies.map(({ name, value }) => `${name}=${decodeURIComponent(value)}`);
    return [await page.evaluate(readStores), ...lines].join('\n');
  },
});

async function readStores() {
  const result = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  const decoded = (text) =>
    /^[\w+/]{40,}=*$/.test(text) && text.length % 4 === 0 ? atob(text) : text;
  const lines = [localStorage, sessionStorage]
    .flatMap(Object.entries)
    .filter(([key]) => !key.startsWith('flaglet:') && !key.startsWith('EXP_unsent'))
    .map(([key, text]) => `${key}=${decoded(text)}`);
  for (const { name } of await indexedDB.databases()) {
    const database = await result(indexedDB.open(name));
    for (const store of database.objectStoreNames) {
      lines.push(
        JSON.stringify(await result(database.transaction(store).objectStore(store).getAll())),
      );
    }
    database.close();
  }
  return lines.join('\n');
}
