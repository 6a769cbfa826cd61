// An override changes nothing but its flag. The laws' harness has more data that merely looks alike.
import { inApp, overrideFetched, serveShop } from '../support/shop.js';
import { expect, test } from '../support/test.js';

test.use({ shell: 'toolbar' });

const flags = (promo = false) => ({ promo, chat: true });
const ME = { '/api/me': { name: 'Ann', features: flags() } };

test('an override of storage defines no global, and once watching is stopped wraps nothing else', async ({
  tester,
  site,
}) => {
  await serveShop(site, { start: `load('flags') ?? save('flags', { promo: false })` });
  const surface = () =>
    inApp(
      tester,
      `const cookie = Object.getOwnPropertyDescriptor(Document.prototype, 'cookie').get;
      const all = [fetch, JSON.parse, Response.prototype.json, XMLHttpRequest.prototype.open, IDBObjectStore.prototype.put, cookie];
      return [all.map((one) => Function.prototype.toString.call(one)), Object.getOwnPropertyNames(window)]`,
    );
  await tester.visit(site.origin);
  await tester.reload();
  const before = await surface();
  await tester.set({ promo: true });
  await tester.applyAndReload();
  expect((await surface())[1]).toEqual(before[1]);
  await tester.stopWatching();
  await expect(tester.row('promo')).toContainText('In effect');
  expect(await surface()).toEqual(before);
});

test('a project is saved with its own value, and the other’s is set right', async ({
  tester,
  site,
}) => {
  const data = {
    '/api/settings?project=a': { features: flags() },
    '/api/settings?project=b': { features: flags(true) },
  };
  const shop = await serveShop(site, { data, start: `await get('/api/settings?project=a')` });
  await overrideFetched(tester, site);
  await inApp(
    tester,
    `const [b, a] = [await get('/api/settings?project=b'), await get('/api/settings?project=a')];
    await send('PUT', '/api/settings?project=b', b);
    await send('PUT', '/api/settings?project=a', a)`,
  );
  expect(shop.data).toEqual(data);
});

test('a mutation on the path of the query is left alone, and told of until that is dismissed', async ({
  tester,
  site,
}) => {
  const shop = await serveShop(site, {
    data: { '/graphql': { data: { me: ME['/api/me'] } } },
    start: `await send('POST', '/graphql', { operationName: 'Me' })`,
  });
  await overrideFetched(tester, site);
  const mutation = { operationName: 'AddTenant', variables: { features: flags(true) } };
  await inApp(tester, `await send('POST', '/graphql', ${JSON.stringify(mutation)})`);
  expect(shop.sent.at(-1)).toEqual(mutation);

  const warning = 'may have gone to the server, by POST /graphql';
  await expect(tester.row('promo')).toContainText(warning);
  await tester.resetAll();
  await tester.stopWatching();
  await expect(tester.ui.getByRole('alert')).toContainText(warning);
  await expect(tester.ui.getByRole('alert')).toContainText(/change it back there\.$/);
  await tester.button('Dismiss').click();
  await expect(tester.ui.getByRole('alert')).toHaveCount(0);
  expect(await tester.storage()).toEqual({});
});

test('a real edit after a reset is saved', async ({ tester, site }) => {
  const shop = await serveShop(site, {
    data: { '/api/flags': flags() },
    start: `await get('/api/flags')`,
  });
  await overrideFetched(tester, site);
  await tester.button('Reset promo').click();
  await tester.apply();
  await inApp(
    tester,
    `await send('PUT', '/api/flags', { ...await get('/api/flags'), promo: true })`,
  );
  expect(shop.data['/api/flags']).toEqual(flags(true));
});

test('a save with no query and a real edit is set right, after any number of polls', async ({
  tester,
  site,
}) => {
  const shop = await serveShop(site, {
    data: { '/api/settings': { labs: flags() }, '/api/status': { labs: flags() } },
    start: `app.settings = await get('/api/settings?group=labs'); await get('/api/status')`,
  });
  await overrideFetched(tester, site);
  await inApp(
    tester,
    `for (let poll = 0; poll < 150; poll++) await get('/api/status?at=' + poll);
    await send('PUT', '/api/settings', { labs: { ...app.settings.labs, chat: false } })`,
  );
  expect(shop.data['/api/settings']).toEqual({ labs: { promo: false, chat: false } });
  await expect(tester.ui.getByRole('alert')).toHaveCount(0);
});

test('a persisted cache keeps each project’s own value', async ({ tester, site }) => {
  await serveShop(site, {
    data: {
      '/api/projects/1': { id: 1, features: flags() },
      '/api/projects/2': { id: 2, features: flags(true) },
    },
    start: `import { QueryClient } from '@tanstack/query-core';
      import { persistQueryClientRestore, persistQueryClientSave } from '@tanstack/query-persist-client-core';
      import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister';
      const queryClient = new QueryClient();
      const options = { queryClient, persister: createAsyncStoragePersister({ storage: localStorage, throttleTime: 0 }) };
      await persistQueryClientRestore(options);
      app.promoOf = async (id, staleTime = Infinity) => {
        const project = await queryClient.fetchQuery({ queryKey: [id], queryFn: () => get('/api/projects/' + id), staleTime });
        await persistQueryClientSave(options);
        return project.features.promo;
      };
      await app.promoOf(1, 0)`,
  });
  const both = () => inApp(tester, 'return [await app.promoOf(1), await app.promoOf(2)]');
  await tester.visit(site.origin);
  await tester.watchRequests();
  await expect(tester.ui.getByRole('list', { name: /projects/ })).toBeVisible();
  await tester.set({ promo: true });
  await tester.button('Override there too').click();
  await tester.applyAndReload();
  expect(await both()).toEqual([true, true]);
  await tester.resetAll();
  expect(await both()).toEqual([false, true]);
});

test('a part of an answer that the app stores is a place, which a reset reaches', async ({
  tester,
  site,
}) => {
  await serveShop(site, {
    data: ME,
    start: `app.first = load('store'); save('store', { cart: [], features: (await get('/api/me')).features })`,
  });
  await overrideFetched(tester, site);
  await expect(tester.row('promo')).toContainText(/In effect.*In 2 places/);
  expect(await inApp(tester, 'return app.first.features')).toEqual(flags(true));
  await tester.resetAll();
  expect(await inApp(tester, 'return app.first')).toEqual({ cart: [], features: flags() });
  await expect(tester.ui.getByRole('alert')).toHaveCount(0);
});

test('what Flaglet keeps does not grow with the app’s traffic, even for Override everywhere', async ({
  tester,
  site,
}) => {
  const orders = Array.from({ length: 2000 }, (_, id) => [
    `/api/orders/${id}`,
    { id, features: flags() },
  ]);
  await serveShop(site, {
    data: { ...ME, ...Object.fromEntries(orders) },
    start: `await get('/api/me')`,
  });
  await overrideFetched(tester, site);
  await inApp(tester, `await get('/api/orders/0')`);
  await tester.button('Override everywhere').click();
  await tester.apply();
  const values = await inApp(
    tester,
    `const values = new Set();
    for (let id = 0; id < 2000; id += 50)
      for (const { features } of await Promise.all(Array.from({ length: 50 }, (_, more) => get('/api/orders/' + (id + more)))))
        values.add(features.promo);
    return [...values]`,
  );
  expect(values).toEqual([true]);
  await tester.set({ promo: false });
  await tester.set({ promo: true });
  await tester.ui.getByRole('switch', { name: /chat$/ }).first().uncheck();
  await tester.apply();
  expect(JSON.stringify(await tester.storage()).length).toBeLessThan(30_000);
});
