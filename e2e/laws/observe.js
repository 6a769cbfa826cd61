/** Runs in the page. Gives text, since the driver's own way needs globals that a case replaces. */
async function readStores() {
  const appsOwn = (storage) =>
    Object.fromEntries(Object.entries(storage).filter(([key]) => !key.startsWith('flaglet:')));
  const result = (request) =>
    new Promise((done) => request.addEventListener('success', () => done(request.result)));
  const databases = {};
  for (const { name } of await indexedDB.databases()) {
    const database = await result(indexedDB.open(name));
    for (const store of database.objectStoreNames) {
      for (const record of await result(database.transaction(store).objectStore(store).getAll()))
        databases[`${name}/${store}/${record.compositeKey ?? ''}`] = JSON.stringify(record);
    }
    database.close();
  }
  return JSON.stringify({
    storage: appsOwn(localStorage),
    session: appsOwn(sessionStorage),
    databases,
  });
}

/** SDKs' queues of events and diagnostics, which follow the clock. */
const QUEUE =
  /\$diagnostics|^EXP_unsent|pending_events|failed_log|FAILED_LOGGING|heartbeat|installations|FLAGSMITH_EVENT|registered_properties|window_exists/i;
const ID_OR_TIME =
  /[\da-f]{8}-[\da-f-]{27}|\d{4}-\d\d-\d\dT[\d:.]+Z|(?<![\w.])-?\d{5,}(\.\d+)?|"api_error_503"|"\$sdk_debug[^,}]*,?/g;

const decoded = (text) =>
  /^[\w+/]{40,}=*$/.test(text) && text.length % 4 === 0 ? atob(text) : text;

/** An entry's text less its ids and times, with its keys in order. */
function steady(text) {
  const inOrder = (_key, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
  let plain = decoded(text);
  try {
    plain = JSON.stringify(JSON.parse(plain, inOrder));
  } catch {}
  return plain.replace(ID_OR_TIME, '');
}

const steadyAll = (entries) =>
  Object.fromEntries(
    Object.entries(entries).flatMap(([key, text]) =>
      QUEUE.test(key) ? [] : [[steady(key), steady(text)]],
    ),
  );

/** All that the app got, stored and sent in the page's present load. */
export async function observe(page, requests, { hasClock }) {
  const got = JSON.parse(await page.evaluate('finished'));
  const { storage, session, databases } = JSON.parse(await page.evaluate(readStores));
  const cookies = (await page.context().cookies())
    .map(({ name, value }) => `${name}=${value}`)
    .sort();
  if (!hasClock) return { got, storage, session, cookies, databases, sent: [...requests] };
  return {
    got,
    storage: steadyAll(storage),
    session: steadyAll(session),
    cookies: cookies.map((cookie) => steady(decodeURIComponent(cookie))),
    databases: steadyAll(databases),
    sent: [...requests],
  };
}
