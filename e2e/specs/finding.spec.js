import { bundle } from '../support/bundle.js';
import { activeFlags, FLAGS, manyFlags } from '../support/samples.js';
import { expect, inBothShells, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

const GLOBALS =
  '__ENV __NEXT_DYNAMIC_ENV__ __cra-envs__ __VITE_ENVS import_meta_env __RUNTIME_CONFIG__ env APP_CONFIG ENV _env_ __env __ENV__ __APP_CONFIG__ REACT_APP_CONFIG FEATURES myShopConfig'.split(
    ' ',
  );

inBothShells(() => {
  test('overrides every known global', async ({ tester, site }) => {
    await tester.visit(
      site.page(`<script>
      const names = ${JSON.stringify(GLOBALS)};
      for (const name of names) window[name] = { ['ON_' + name]: 'false' };
      window.__NUXT__ = {}; window.__NUXT__.config = { public: { nuxt: false } };
      result = [...names.map((name) => window[name]['ON_' + name]), String(__NUXT__.config.public.nuxt)];
    </script>`),
    );
    await tester.openMenu();
    await tester.button('All on').click();
    await tester.applyWithHook();
    expect(await tester.page.evaluate('result')).toEqual(Array(GLOBALS.length + 1).fill('true'));
  });

  test('looking runs no getter, and survives cycles, nodes and other origins', async ({
    tester,
    site,
  }) => {
    await tester.visit(
      site.page(`<iframe sandbox></iframe><script>
      calls = 0;
      appConfig = { promo: false, node: document.documentElement, frame: frames[0], run() {}, get lazy() { return ++calls } };
      appConfig.self = appConfig;
      frameConfig = frames[0];
      Object.defineProperty(window, 'lazyConfig', { enumerable: true, get: () => ++calls });
    </script>`),
    );
    await expect(tester.ui.getByRole('listitem')).toHaveCount(1);
    await tester.set({ promo: true });
    await tester.applyWithHook();
    expect(await tester.page.evaluate('[calls, appConfig.self.promo]')).toEqual([0, true]);
  });

  test('finds flags in the real zustand and redux-persist stores', async ({ tester, site }) => {
    site.script('/libraries.js', await bundle('apps/libraries.js'));
    await tester.visit(
      site.page(`<script src="/libraries.js"></script><script>
      const bears = app.createStore(app.persist(() => ({ user: 'ann', featureFlags: { promo: false } }), { name: 'app' }));
      bears.setState({});
      const reducer = (state = { cart: [], toggles: { chat: false } }) => state;
      const redux = app.createReduxStore(app.persistReducer({ key: 'root', storage: app.reduxStorage }, reducer));
      result = new Promise((done) => {
        const persistor = app.persistStore(redux, null, async () => {
          await persistor.flush();
          done([bears.getState().featureFlags.promo, redux.getState().toggles.chat]);
        });
      });
    </script>`),
    );
    await tester.set({ promo: true, chat: true });
    await expect(tester.ui.getByRole('listitem')).toHaveCount(2);
    await tester.applyAndReload();
    expect(await tester.page.evaluate('result')).toEqual([true, true]);
  });

  test('remembers a bare global that the tester adds', async ({ tester, site }) => {
    await tester.visit(
      site.page('<script>window.SHOW_PROMO = false; result = SHOW_PROMO</script>'),
    );
    await tester.addSource('window', 'window.SHOW_PROMO');
    await tester.set({ SHOW_PROMO: true });
    await tester.applyWithHook();
    expect(await tester.page.evaluate('result')).toBe(true);
    await tester.resetAll();
    await expect(tester.switch('SHOW_PROMO')).not.toBeChecked();
    await tester.openMenu('Add a flag');
    await tester.button('Forget window.SHOW_PROMO').click();
    await expect.poll(tester.storage).toEqual({});
  });

  test('adds a flag to an app that starts with no entry', async ({ tester, site }) => {
    await tester.visit(site.page(''));
    await tester.addSource('localStorage', 'overrides');
    await tester.addFlag('promo', 'true', 'localStorage overrides');
    await tester.addFlag('size', '20', 'localStorage overrides');
    await tester.applyAndReload();
    expect(await tester.appStorage()).toEqual({ overrides: '{"promo":true,"size":20}' });
    await expect(tester.switch('promo')).toBeChecked();
    await tester.resetAll();
    expect(await tester.appStorage()).toEqual({});
  });

  test('chooses an app inside a same-origin frame', async ({ tester, site }) => {
    site.page('<script>__ENV = {INNER: "0"}; top.result = __ENV.INNER</script>', {
      path: '/inner',
    });
    await tester.visit(site.page('<iframe src="/inner"></iframe>'));
    await tester.ui.getByLabel('Frame').selectOption('/inner');
    await tester.set({ INNER: true });
    await tester.applyWithHook();
    expect(await tester.page.evaluate('result')).toBe('1');
  });

  test('checks numbers and JSON at the field, and edits as text or unsets', async ({
    tester,
    site,
  }) => {
    const before =
      '{ "size": 1.50, "id": 12345678901234567, "steps": [1], "retries": 1, "old": true }';
    await tester.visit(site.page(''), { featureFlags: before });
    await expect(tester.field('id')).toHaveValue('12345678901234567');
    await tester.set({ size: '2,5', steps: '[1,' });
    await expect(tester.row('size')).toContainText('Enter a number');
    await expect(tester.row('steps')).toContainText('Enter valid JSON');
    await tester.button('Apply and reload').click();
    await expect(tester.status()).toContainText('Nothing was applied. size: Enter a number');

    await tester.button('Options for retries').click();
    await tester.button('Edit as text').click();
    await tester.button('Options for old').click();
    await tester.button('Unset').click();
    await tester.set({ size: '2.50', steps: '[1, 2]', retries: '5' });
    await tester.applyAndReload();
    expect(await tester.appStorage()).toEqual({
      featureFlags: '{ "size": 2.50, "id": 12345678901234567, "steps": [1, 2], "retries": 5 }',
    });
    await tester.resetAll();
    expect(await tester.storage()).toEqual({ featureFlags: before });
  });

  test('full storage gives a message and no partial write', async ({ tester, site }) => {
    await tester.visit(site.page(''), { featureFlags: '{"promo":false,"motto":""}' });
    // Leaves room for the record, but not for the entry as well.
    await tester.page.evaluate(() => {
      for (let size = 2 ** 23, key = 0; size >= 1; size /= 2) {
        try {
          localStorage.setItem(`filler${key++}`, 'x'.repeat(size));
        } catch {}
      }
      localStorage.filler1 = localStorage.filler1.slice(3000);
    });
    await tester.set({ promo: true, motto: 'y'.repeat(2000) });
    await tester.button('Apply').click();
    await expect(tester.status()).toHaveText('This site’s storage is full. Nothing was changed.');
    const after = await tester.page.evaluate(() => [
      localStorage.featureFlags,
      localStorage.getItem('flaglet:overrides'),
    ]);
    expect(after).toEqual(['{"promo":false,"motto":""}', null]);
    await expect(tester.row('promo')).toContainText('Staged');
  });

  test('handles 20,000 flags in an entry of nearly 5 MB', async ({ tester, site }) => {
    await tester.page.goto(site.page(''));
    await tester.page.evaluate(() => {
      const record = (_, i) => ({ name: `flag-${i}`, description: 'd'.repeat(195), active: false });
      localStorage.flags = JSON.stringify(Array.from({ length: 20_000 }, record));
    });
    await tester.open();
    await expect(tester.ui).toContainText('20,000 flags');
    await tester.search().fill('flag-19999');
    await tester.set({ 'flag-19999': true });
    await tester.apply();
    expect(await activeFlags(tester)).toEqual(['flag-19999']);
    await tester.page.evaluate(() => localStorage.removeItem('flags'));
  });
});

test('masks secret-looking values until asked', async ({ tester, site }) => {
  await tester.visit(
    site.page(
      '<script>__ENV = {STRIPE_SECRET: "sk_1", dbPassword: "hunter2", USE_AUTH: "true"}</script>',
    ),
  );
  await expect(tester.switch('USE_AUTH')).toBeChecked();
  await expect(tester.field('dbPassword')).toHaveValue('••••••');
  await tester.button('Show STRIPE_SECRET').click();
  await expect(tester.field('STRIPE_SECRET')).toHaveValue('sk_1');
});

test('refuses what is past a limit, by name', async ({ tester, site }) => {
  const deep = `${'{"a":'.repeat(70)}true${'}'.repeat(70)}`;
  await tester.visit(site.page('<script>bigConfig = {text: "x".repeat(1e7)}</script>'), {
    flags: manyFlags(50_001),
    toggles: deep,
  });
  await expect(tester.ui).toContainText('localStorage flags: over the limit of 50,000 flags');
  await expect(tester.ui).toContainText('localStorage toggles: over the limit of 64 levels');
  await expect(tester.ui).toContainText(
    'window.bigConfig: over the limit of 10,000,000 characters',
  );
});

test('two tabs lose none of each other’s edits', async ({ tester, site }) => {
  const other = new Tester('bookmarklet', await tester.page.context().newPage());
  await tester.visit(site.page(''), { flags: FLAGS });
  await other.visit(site.origin);
  await tester.set({ promo: true });
  await other.set({ maps: true });
  await tester.apply();
  await expect(other.switch('promo')).toBeChecked();
  await other.apply();
  await expect.poll(() => activeFlags(tester)).toEqual(['promo', 'chat', 'maps']);
});

test('a sessionStorage override can still be reset after another tab’s reset', async ({
  tester,
  site,
}) => {
  const other = new Tester('bookmarklet', await tester.page.context().newPage());
  await tester.visit(site.page(`<script>sessionStorage.FEATURE_TOGGLES ??= 'a, b, c'</script>`));
  await tester.set({ c: false });
  await tester.apply();
  await other.visit(site.origin);
  await expect(other.row('c')).toBeVisible();
  await other.resetAll();
  expect((await tester.storage('sessionStorage')).FEATURE_TOGGLES).toBe('a, b');
  await tester.resetAll();
  expect((await tester.storage('sessionStorage')).FEATURE_TOGGLES).toBe('a, b, c');
});

test('a copy of config in the app’s state shares its rows, but for a flag that differs', async ({
  tester,
  site,
}) => {
  await tester.visit(
    site.page(`<script>
      __ENV = { features: { promo: false, chat: false } };
      appState = { features: { ...__ENV.features, chat: true } };
    </script>`),
  );
  await expect(tester.switch('chat')).toHaveCount(2);
  await tester.set({ promo: true });
  await tester.applyInNewTab();
  await expect(tester.row('promo')).toContainText('In effect');
  expect(await tester.page.evaluate('appState.features.promo')).toBe(true);
});
