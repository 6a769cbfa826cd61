// Only what was ticked changes: not what is spelled the same, and not another's record.
import { setOverrides } from 'flaglet/playwright';
import { inApp, overrideFetched, serveShop } from '../support/shop.js';
import { expect, inShells, test } from '../support/test.js';

const FLAGS = { promo: false, chat: true };
const project = (id) => ({ id, features: FLAGS });
const promoAt = (tester, ...addresses) =>
  inApp(
    tester,
    `const all = [];
    for (const address of ${JSON.stringify(addresses)}) all.push((await get(address)).features.promo);
    return all`,
  );
const offer = (tester, place) => tester.ui.getByRole('group', { name: place });

test.describe(() => {
  test.use({ shell: 'toolbar' });

  test('a preference and a cookie that are spelled like an answer stay as the user sets them', async ({
    tester,
    site,
  }) => {
    await serveShop(site, {
      data: { '/api/flags/promo': { enabled: false } },
      head: `<script>localStorage.prefs ??= '{"analytics":{"enabled":false}}'</script>`,
      start: `app.promo = (await get('/api/flags/promo')).enabled`,
    });
    await overrideFetched(tester, site);
    await expect(tester.row('promo')).toContainText(/^promo.*In effect/);
    const got = await inApp(
      tester,
      `const before = load('prefs');
      save('prefs', { notifications: { enabled: true } });
      document.cookie = 'consent={"enabled":true}';
      return [app.promo, before, localStorage.prefs, document.cookie]`,
    );
    expect(got).toEqual([
      true,
      { analytics: { enabled: false } },
      '{"notifications":{"enabled":true}}',
      'consent={"enabled":true}',
    ]);
  });

  test('a stored copy is named as the edit is staged, and changed only once the tester says so', async ({
    tester,
    site,
  }) => {
    await serveShop(site, {
      data: { '/api/flags': FLAGS },
      start: `const fresh = await get('/api/flags');
        if (!load('cache')) save('cache', { queries: [{ queryHash: 'a', state: { data: fresh } }] });
        app.got = [load('cache').queries.at(-1).state.data.promo, fresh.promo]`,
    });
    await tester.visit(site.origin);
    await tester.watchRequests();
    const before = await tester.appStorage();
    await tester.set({ promo: true });
    await expect(offer(tester, /localStorage cache/)).toBeVisible();
    await tester.applyAndReload();
    expect(await inApp(tester, 'return app.got')).toEqual([false, true]);
    await expect(tester.row('promo')).toContainText('Partly in effect');
    expect(await tester.appStorage()).toEqual(before);

    await tester.button('Override there too').click();
    await tester.applyAndReload();
    expect(await inApp(tester, 'return app.got')).toEqual([true, true]);
    await expect(tester.row('promo')).toContainText(/In effect.*In 2 places/);
    await tester.resetAll();
    expect(await tester.appStorage()).toEqual(before);
  });

  for (const [what, served] of [
    ['the override is not taken for the app’s own', false],
    ['the server’s new value is the app’s own, though it equals the override', true],
  ]) {
    test(`in a ticked cache that the app removes and fills again, ${what}`, async ({
      tester,
      site,
    }) => {
      const shop = await serveShop(site, {
        data: { '/api/flags': { flags: FLAGS } },
        start: `app.refill = async () => {
            localStorage.removeItem('flagCache');
            save('flagCache', { at: 1, flags: (await get('/api/flags')).flags });
          };
          if (!load('flagCache')) await app.refill();
          else await get('/api/flags')`,
      });
      await overrideFetched(tester, site);
      await expect(tester.row('promo')).toContainText('In 2 places');
      shop.data['/api/flags'].flags.promo = served;
      await inApp(tester, 'await app.refill()');
      await tester.resetAll();
      expect(await inApp(tester, `return load('flagCache').flags.promo`)).toBe(served);
    });
  }

  test('each other user is asked about, and Leave it holds for any id, with Override everywhere too', async ({
    tester,
    site,
  }) => {
    const addresses = ['/api/me', '/api/users/7', '/api/teams/acme', '/api/users/8', '/api/cart'];
    await serveShop(site, {
      data: Object.fromEntries(addresses.map((address) => [address, { features: FLAGS }])),
      start: `for (const who of ['users/7', 'teams/acme', 'me']) await get('/api/' + who)`,
    });
    await overrideFetched(tester, site);
    expect(await promoAt(tester, ...addresses.slice(0, 3))).toEqual([true, false, false]);
    await offer(tester, /users\/7/)
      .getByRole('button', { name: 'Leave it' })
      .click();
    await offer(tester, /acme/).getByRole('button', { name: 'Override there too' }).click();
    await tester.applyAndReload();
    expect(await promoAt(tester, ...addresses.slice(0, 4))).toEqual([true, false, true, false]);
    await expect(tester.row('promo')).toContainText(/In effect.*In 2 of its 4 places/);

    await promoAt(tester, '/api/cart');
    await tester.button('Override everywhere').click();
    await tester.applyAndReload();
    expect(await promoAt(tester, ...addresses)).toEqual([true, false, true, false, true]);
  });

  for (const [way, first, other] of [
    ['a parameter', '/api/project?id=1', '/api/project?id=2'],
    ['a parameter that the first request lacked', '/api/settings', '/api/settings?project=b'],
  ]) {
    test(`another record, known by ${way}, keeps its own value`, async ({ tester, site }) => {
      await serveShop(site, {
        data: { [first]: { features: FLAGS }, [other]: { features: FLAGS } },
        start: `await get('${first}')`,
      });
      await overrideFetched(tester, site);
      expect(await promoAt(tester, first, other)).toEqual([true, false]);
      await expect(tester.row('promo')).toContainText('Partly in effect');
      await tester.button('Override there too').click();
      await tester.applyAndReload();
      expect(await promoAt(tester, first, other)).toEqual([true, true]);
    });
  }

  test('an override that comes back by Undo or a preset, before anything is watched, still spares other records', async ({
    tester,
    site,
  }) => {
    const addresses = ['/api/settings', '/api/settings?project=b'];
    await serveShop(site, {
      data: Object.fromEntries(addresses.map((address) => [address, { features: FLAGS }])),
      start: `await get('/api/settings')`,
    });
    await overrideFetched(tester, site);
    await tester.openMenu('Presets');
    await tester.field('Preset name').fill('Sale');
    await tester.button('Save preset').click();
    await expect(tester.status()).toHaveText('Saved Sale.');
    await tester.stopWatching();
    await tester.openMenu();
    await tester.load(() => tester.button('Undo').click());
    expect(await promoAt(tester, ...addresses)).toEqual([true, false]);

    for (const waitsThroughReload of [false, true]) {
      await tester.resetAll();
      await tester.openMenu('Presets');
      await tester.button('Load Sale').click();
      if (waitsThroughReload) await tester.reload();
      await tester.applyAndReload();
      expect(await promoAt(tester, ...addresses)).toEqual([true, false]);
    }
  });

  test('an override outlasts a new query, a new reply’s id and another sign-in', async ({
    tester,
    site,
  }) => {
    const shop = await serveShop(site, {
      data: { '/api/me': project(1), '/api/flags': { id: 'a1', labs: { maps: false } } },
      start: `const query = '?t=' + Date.now() + '&anonymousId=' + crypto.randomUUID();
        app.got = [(await get('/api/me')).features.promo, (await get('/api/flags' + query)).labs.maps]`,
    });
    await overrideFetched(tester, site, { promo: true, maps: true });
    shop.data['/api/me'].id = 2;
    shop.data['/api/flags'].id = 'b2';
    await tester.reload();
    expect(await inApp(tester, 'return app.got')).toEqual([true, true]);
    expect(JSON.parse((await tester.storage())['flaglet:overrides']).version).toBe(1);
  });

  test('an override follows its item through a list that changes its order', async ({
    tester,
    site,
  }) => {
    const boards = [1, 2].map((id) => ({ id, opts: { kanban: false } }));
    const shop = await serveShop(site, {
      data: { '/api/boards': boards },
      start: `app.boards = await get('/api/boards')`,
    });
    await tester.visit(site.origin);
    await tester.watchRequests();
    await tester.search().fill('kanban');
    await tester.switch('kanban').first().check();
    await tester.applyAndReload();
    shop.data['/api/boards'].reverse();
    await tester.reload();
    expect(await inApp(tester, 'return app.boards')).toEqual([
      boards[1],
      { id: 1, opts: { kanban: true } },
    ]);
    await expect(tester.row('kanban')).toContainText(/In effect.*Only for the record with id 1/);
  });

  test('bytes that are not UTF-8 stay as they are, and the row says so', async ({
    tester,
    site,
  }) => {
    await serveShop(site, {
      start: `const bytes = await (await fetch('/api/flags')).arrayBuffer();
        app.got = JSON.parse(new TextDecoder('latin1').decode(bytes))`,
    });
    site.route('/api/flags', (_request, response) => {
      response.writeHead(200, { 'content-type': 'application/json; charset=iso-8859-1' });
      response.end(Buffer.from('{"city":"Köln","promo":false}', 'latin1'));
    });
    await overrideFetched(tester, site);
    expect(await inApp(tester, 'return app.got')).toEqual({ city: 'Köln', promo: false });
    await expect(tester.row('promo')).toContainText('Not in effect: the response is not UTF-8');
  });

  test('a cookie whose name ends in another’s is not that one', async ({ tester, site }) => {
    await serveShop(site, {
      start: `document.cookie = 'team flags={"promo":false,"maps":true,"beta":true}';
        document.cookie = 'flags={"promo":false,"chat":true}'`,
    });
    await tester.visit(site.origin);
    await tester.ui
      .getByRole('list', { name: 'cookie flags' })
      .getByRole('switch', { name: 'promo' })
      .check();
    await tester.applyAndReload();
    expect((await inApp(tester, 'return document.cookie')).split('; ').sort()).toEqual([
      'flags={"promo":true,"chat":true}',
      'team flags={"promo":false,"maps":true,"beta":true}',
    ]);
  });
});

inShells(['compact', 'toolbar'], () => {
  test('a global whose object is swapped for another record’s gives that its own value', async ({
    tester,
    site,
  }) => {
    await serveShop(site, {
      head: `<script>window.APP_CONFIG = { project: ${JSON.stringify(project(1))} }</script>`,
    });
    await tester.visit(site.origin);
    await tester.set({ promo: true });
    await tester.applyWithHook();
    const got = await inApp(
      tester,
      `const record = (id) => ({ id, features: { promo: false } });
      const got = [APP_CONFIG.project.features.promo];
      for (const change of [
        () => { APP_CONFIG.project = record(2) },
        () => { APP_CONFIG = { project: record(1) } },
        () => { Object.assign(APP_CONFIG.project, record(3)) },
      ]) {
        change();
        got.push(APP_CONFIG.project.features.promo);
      }
      return got`,
    );
    expect(got).toEqual([true, false, true, false]);
  });
});

test('a test’s address holds for any query and any id', async ({ page, site }) => {
  const addresses = [1, 2].map((id) => `/api/project?id=${id}`);
  await serveShop(site, {
    data: Object.fromEntries(addresses.map((one, at) => [one, project(at + 1)])),
  });
  await setOverrides(page, [
    { source: 'response:/api/project', path: ['features', 'promo'], value: true },
  ]);
  await page.goto(site.origin);
  expect(await promoAt({ page }, ...addresses)).toEqual([true, true]);
});
