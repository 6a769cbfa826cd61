import { join } from 'node:path';
import { expectOverrides, readFlags, setOverrides } from 'flaglet/playwright';
import { hasCache } from '../laws/cases/vendors.js';
import { click, clickToReload, openOverlay } from '../support/firefox.js';
import { DIST, readDist } from '../support/paths.js';
import { errorsOf, expect } from '../support/test.js';
import { appIn } from '../vendors/app.js';
import { caseNamed, cases, darkly3, flagsmith, sourceOf } from '../vendors/cases.js';
import { test } from '../vendors/test.js';
import { growthbookWithRules, statsigWithLayer, variations } from '../vendors/variations.js';

test.describe.configure({ mode: 'parallel' });

const TITLES = {
  launchdarkly: 'LaunchDarkly',
  posthog: 'PostHog',
  growthbook: 'GrowthBook',
  statsig: 'Statsig',
  split: 'Split',
  optimizely: 'Optimizely',
  configcat: 'ConfigCat',
  amplitude: 'Amplitude',
  devcycle: 'DevCycle',
  firebase: 'Firebase Remote Config',
  ofrep: 'OFREP',
  flipt: 'Flipt',
  reflag: 'Reflag',
  featurevisor: 'Featurevisor',
  unleash: 'Unleash',
  flagsmith: 'Flagsmith',
};

/** No payload holds this word, so it shows wherever an override has been stored. */
const MARK = 'mosaic';
const OVERRIDDEN = { promo: true, layout: MARK };
const ROWS = ['layout: grid', 'new_feature: basic', 'promo: switch', 'tick: t1'];
const OFTEN = { intervals: [50] };

const overridesFor = (sdk, values) =>
  Object.entries(values).map(([name, value]) => ({ source: sourceOf(sdk), path: [name], value }));

/** Each row's controls, as `name: text` or `name: switch`. */
const rowsOf = ({ ui }) =>
  ui
    .locator('li :is(input, textarea, [role=switch])')
    .evaluateAll((all) =>
      all.map((one) => `${one.ariaLabel}: ${one.role === 'switch' ? 'switch' : one.value}`).sort(),
    );

const expectRows = (tester, rows) => expect.poll(() => rowsOf(tester), OFTEN).toEqual(rows);

/** Has the vendor change `tick`, and waits until the SDK has it. Gives the SDK's values. */
async function update(app, vendor, { push, app: code }) {
  const listens = push && !/refresh: \(/.test(code);
  if (listens) await expect.poll(vendor.isStreaming, OFTEN).toBe(true);
  vendor.update();
  await app.refresh();
  await expect.poll(async () => (await app.read()).tick, OFTEN).toBe(vendor.values.tick);
  return app.read();
}

async function readAs(app, user) {
  await app.identify(user);
  return app.read();
}

/** Some SDKs write their cache a moment after they are ready, so this is asked after other steps. */
const expectNoTrace = async (app) => expect(await app.stored()).not.toContain(MARK);

async function identityOf(app, { identity }) {
  if (!identity) return undefined;
  await expect.poll(app.stored, OFTEN).toMatch(identity);
  return (await app.stored()).match(identity)[0];
}

async function nameHashedRows(tester, names) {
  await expect(tester.ui.getByText('Its name is hashed').first()).toBeVisible();
  for (const name of names) {
    await tester.search().fill(name);
    await expect(tester.ui.getByRole('listitem').first()).toContainText(name);
    await expect(tester.button(`Add ${name}`)).toHaveCount(0);
  }
  await tester.search().fill('');
}

async function addBySearch(tester, name) {
  // The offer is for the likeliest place among those that the list has read.
  await expect(tester.field('tick')).toBeVisible();
  await tester.search().fill(name);
  await tester.button(`Add ${name}`).click();
  await tester.search().fill('');
}

async function watch(tester, url) {
  await tester.visit(url);
  await appIn(tester.page).atReady();
  await tester.watchRequests();
  await appIn(tester.page).atReady();
}

test.describe('through the extension', () => {
  test.use({ shell: 'toolbar' });

  // The laws' harness has each SDK's loads and Reset all.
  for (const sdk of cases) {
    test(`${sdk.name}: named, listed, and overridden through updates`, async ({
      tester,
      serve,
    }) => {
      const { vendor, url } = await serve(sdk);
      const { page } = tester;
      const app = appIn(page);
      const title = TITLES[sdk.source ?? sdk.name];
      const overridden = () => ({ ...vendor.values, ...OVERRIDDEN });
      const errors = [];
      page.on('pageerror', (error) => errors.push(error.message));

      await test.step('before watching', async () => {
        await page.goto(url);
        expect(await app.atReady()).toEqual(vendor.values);
        await tester.open();
        await expect(tester.ui).toContainText(`This page gets flags from ${title}`);
        await expect(tester.ui).not.toContainText(/fetches|Passed over/);
        if (hasCache(sdk)) await expect(tester.ui.getByRole('list')).toHaveAccessibleName(title);
        else expect(await rowsOf(tester)).toEqual([]);
      });
      const identity = await identityOf(app, sdk);

      await test.step('listed at the next load', async () => {
        await tester.load(() => tester.button('Watch requests').click());
        expect(await app.atReady()).toEqual(vendor.values);
        if (title === 'Statsig') await nameHashedRows(tester, Object.keys(vendor.values));
        if (sdk.name === 'unleash') await addBySearch(tester, 'promo');
        await expectRows(tester, ROWS);
        await expect(tester.ui.getByRole('list')).toHaveAccessibleName(title);
        await expect(tester.ui).not.toContainText('Passed over');
      });

      await test.step('the override wins', async () => {
        await tester.set(OVERRIDDEN);
        await tester.applyAndReload();
        expect(await app.atReady()).toEqual(overridden());
        await expect(tester.row('promo')).toContainText('In effect');
        await expect(tester.row('layout')).toContainText('In effect. App value: grid');
        expect(await update(app, vendor, sdk)).toEqual(overridden());
        // With nothing new, the answer is a 304 or its like.
        await app.refresh();
        expect(await app.read()).toEqual(overridden());
        expect(await readAs(app, 'bob')).toEqual(overridden());
        await expectRows(tester, ROWS.with(0, `layout: ${MARK}`).with(3, 'tick: t2'));
        await expectNoTrace(app);
      });

      await test.step('Stop watching', async () => {
        await tester.stopWatching();
        expect(await app.atReady()).toEqual(vendor.values);
        expect(await readAs(app, 'bob')).toEqual(vendor.values);
        await expectNoTrace(app);
      });
      expect(await identityOf(app, sdk)).toBe(identity);
      expect(errors).toEqual([]);
    });
  }

  test('says that rules decide, and holds a flag at its default against them', async ({
    tester,
    serve,
  }) => {
    const { url } = await serve(growthbookWithRules);
    await watch(tester, url);
    const layout = tester.row('layout');
    await expect(layout).toContainText('Rules decide');
    await expect(tester.field('layout')).toHaveValue('');
    await expect(layout.locator('[aria-pressed=false]')).toHaveText(['grid', 'list', 'none']);
    await expect(tester.switch('promo')).toHaveCount(0);
    await layout.getByRole('button', { name: 'list' }).click();
    await tester.applyAndReload();
    expect(await appIn(tester.page).atReady()).toMatchObject({ layout: 'list' });
    await layout.getByRole('button', { name: 'none' }).click();
    await tester.applyAndReload();
    expect(await appIn(tester.page).atReady()).toMatchObject({ layout: 'none' });
  });

  test('edits numbers and JSON, and carries them in a preset, an export and a bisect', async ({
    tester,
    serve,
    context,
  }) => {
    const values = { size: 1, theme: { dark: false } };
    const { vendor, url } = await serve({ ...darkly3('typed', false), values });
    const app = appIn(tester.page);
    const overridden = { ...vendor.values, promo: true, size: 30, theme: { dark: true } };
    await watch(tester, url);
    await tester.set({ promo: true, size: '30', theme: '{"dark":true}' });
    await tester.openMenu('Presets');
    await tester.field('Preset name').fill('Sale');
    await tester.button('Save preset').click();
    const [file] = await Promise.all([
      tester.page.waitForEvent('download'),
      tester.button('Export file').click(),
    ]);
    const other = await context.newPage();
    await setOverrides(other, await file.path());
    await other.goto(url);
    expect(await appIn(other).atReady()).toEqual(overridden);

    await tester.reload();
    await expect(tester.row('size')).toContainText('Staged');
    await tester.button('Discard').click();
    await expect(tester.field('size')).toHaveValue('1');
    await tester.openMenu('Presets');
    await tester.button('Load Sale').click();
    await tester.applyAndReload();
    expect(await app.atReady()).toEqual(overridden);

    await tester.openMenu('Bisect');
    await tester.load(() => tester.button('My overrides').click());
    await tester.answerBisect(async () => (await app.atReady()).size === 30);
    await expect(tester.ui).toContainText('size breaks the page');
    expect(await app.atReady()).toEqual(overridden);
  });

  for (const [sdk, values, seen] of [
    [statsigWithLayer, { ...OVERRIDDEN, 'page.columns': '3' }, { ...OVERRIDDEN, columns: 3 }],
    [caseNamed('unleash'), OVERRIDDEN, OVERRIDDEN],
  ]) {
    test(`a link brings overrides of ${sourceOf(sdk)} to a new browser`, async ({
      tester,
      serve,
    }) => {
      const { url } = await serve(sdk);
      await watch(tester, url);
      if (sdk === statsigWithLayer) await nameHashedRows(tester, ['promo', 'layout', 'page']);
      else await addBySearch(tester, 'promo');
      await tester.set(values);
      const link = await tester.copy('Copy link');
      await tester.stopWatching();
      expect(Object.keys(await tester.storage())).not.toContain('flaglet:overrides');

      await tester.page.goto('about:blank');
      await tester.visit(link);
      await expect(tester.status()).toContainText(
        `${Object.keys(values).length} changes from the link`,
      );
      await tester.applyAsOffered();
      expect(await appIn(tester.page).atReady()).toMatchObject(seen);
    });
  }

  test('hands on a payload that it does not understand, and says so', async ({ tester, serve }) => {
    const json = { promo: { result: false } };
    const { url } = await serve({
      ...darkly3('changed', false),
      answer: () => ({ json }),
      app: `const body = await (await fetch(VENDOR + '/sdk/evalx/env/contexts/e30')).json();
        return { read: () => body };`,
    });
    await watch(tester, url);
    await expect(tester.ui).toContainText(
      'Passed over LaunchDarkly: its payload was not understood',
    );
    const overrides = [
      { source: 'vendor:launchdarkly', path: ['promo'], value: 'true', original: null, at: 0 },
    ];
    await tester.visit(url, {
      'flaglet:overrides': JSON.stringify({ version: 2, watch: true, overrides }),
    });
    expect(await appIn(tester.page).atReady()).toEqual(json);
    await expect(tester.row('promo')).toContainText(
      'Not in effect: its payload was not understood',
    );
  });

  test('lists a team’s own flags as responses, and leaves a write its validator', async ({
    tester,
    site,
  }) => {
    site.json('/api/flags/', [{ name: 'promo', enabled: false }]);
    site.json('/api/features/mine', { features: { chat: false } });
    site.json('/settings.json', { toggles: [{ name: 'search', enabled: true }] });
    site.route('/api/frontend', ({ headers }, response) => response.end(headers['if-none-match']));
    await tester.visit(
      site.page(`<script>
        loaded = Promise.all(['/api/flags/', '/api/features/mine', '/settings.json'].map(async (url) => (await fetch(url)).json()))
      </script>`),
    );
    await expect(tester.ui).toContainText('This page fetches');
    await expect(tester.ui).not.toContainText('gets flags from');
    await tester.watchRequests();
    await expect(tester.ui.getByRole('switch')).toHaveCount(3);
    expect((await tester.ui.getByRole('heading', { level: 2 }).allTextContents()).sort()).toEqual([
      'response /api/features/mine',
      'response /api/flags/',
      'response /settings.json',
    ]);
    await expect(tester.ui).not.toContainText('Passed over');
    const sent = (method) =>
      tester.page.evaluate(async (init) => (await fetch('/api/frontend', init)).text(), {
        method,
        headers: { 'if-none-match': '"v1"' },
      });
    expect([await sent('POST'), await sent('PUT'), await sent('GET')]).toEqual([
      '"v1"',
      '"v1"',
      '',
    ]);
  });

  test('an override that 0.1 stored by path has one row, works and can be reset', async ({
    tester,
    serve,
  }) => {
    const { vendor, url } = await serve(caseNamed('unleash'));
    const app = appIn(tester.page);
    const source = `response:${vendor.url}/api/frontend`;
    const path = ['toggles', 'layout', 'enabled'];
    const overrides = [{ source, path, value: 'false', original: 'true', at: 0 }];
    await tester.visit(url, {
      'flaglet:overrides': JSON.stringify({ version: 1, watch: true, overrides }),
    });
    await app.atReady();
    const isOn = async () =>
      (await tester.page.evaluate('localStorage.getItem("unleash:repository:repo")')).includes(
        '"name":"layout","enabled":true',
      );
    expect(await isOn()).toBe(false);
    await expect(tester.row('layout')).toHaveCount(1);
    await expect(tester.row('layout')).toContainText('In effect');
    await tester
      .row('layout')
      .getByRole('button', { name: /^Reset/ })
      .click();
    await tester.applyAndReload();
    await app.atReady();
    expect(await isOn()).toBe(true);
    await expectRows(tester, ROWS.toSpliced(2, 1));
  });

  test('reaches any OpenFeature provider', async ({ tester, serve }) => {
    const { url } = await serve({
      ...caseNamed('ofrep'),
      app: `
        const flag = (value) => ({ variants: { value }, defaultVariant: 'value', disabled: false });
        await OpenFeature.setProviderAndWait('shop', new InMemoryProvider({ promo: flag(false), layout: flag('grid') }));
        const client = OpenFeature.getClient('shop');
        return { read: () => ({ promo: client.getBooleanValue('promo', false), layout: client.getStringValue('layout', 'none') }) };`,
    });
    const app = appIn(tester.page);
    await tester.visit(url);
    await expect(tester.ui).toContainText('This page gets flags from OpenFeature');
    await tester.watchRequests();
    await expectRows(tester, ['layout: grid', 'promo: switch']);
    await tester.set(OVERRIDDEN);
    await tester.applyAndReload();
    expect(await app.atReady()).toEqual(OVERRIDDEN);
    await expect(tester.row('promo')).toContainText('In effect');
    await tester.stopWatching();
    expect(await app.atReady()).toEqual({ promo: false, layout: 'grid' });
    expect(await tester.storage()).toEqual({});
  });
});

test.describe('setOverrides', () => {
  for (const sdk of [...cases, flagsmith('flagsmith with a cache', { cacheFlags: true })]) {
    test(`${sdk.name}: by name, with no cache and then with one`, async ({ page, serve }) => {
      const { vendor, url } = await serve(sdk);
      const overrides = { ...OVERRIDDEN, new_feature: 'full' };
      await setOverrides(page, overrides);
      for (let load = 0; load < 2; load++) {
        await page.goto(url);
        expect(await appIn(page).atReady()).toEqual({ ...vendor.values, ...overrides });
        await expectOverrides(page);
        const overridden = (await readFlags(page)).filter(({ status }) => status);
        expect(overridden.map(({ places }) => places)).toEqual(Array(3).fill([sourceOf(sdk)]));
      }
    });
  }

  test('a name that is off passes with PostHog, whose cache lists only what is on', async ({
    page,
    serve,
  }) => {
    const { url } = await serve({ ...caseNamed('posthog'), values: { chat: true } });
    await setOverrides(page, { chat: false });
    for (let load = 0; load < 2; load++) {
      await page.goto(url);
      expect(await appIn(page).atReady()).toMatchObject({ chat: false });
      await expectOverrides(page);
      expect((await readFlags(page)).find(({ name }) => name === 'chat').places).toEqual([
        'vendor:posthog',
      ]);
    }
  });

  for (const sdk of variations) {
    test(`${sdk.name}: wins over a fresh cache, and a load with no hook shows no trace`, async ({
      context,
      serve,
    }) => {
      const { vendor, url } = await serve(sdk);
      const more = (sdk.more ?? []).map(([path, value]) => ({
        source: sourceOf(sdk),
        path,
        value,
      }));
      const own = () => ({ ...vendor.values, ...sdk.own });
      const seen = () => ({ ...own(), ...OVERRIDDEN, ...sdk.seen });
      const [plain, hooked] = [await context.newPage(), await context.newPage()];
      const [plainApp, app] = [appIn(plain), appIn(hooked)];

      await plain.goto(url);
      expect(await plainApp.atReady()).toEqual(own());
      const identity = await identityOf(plainApp, sdk);
      await plain.goto('about:blank');

      const errors = errorsOf(hooked);
      await setOverrides(hooked, [...overridesFor(sdk, OVERRIDDEN), ...more]);
      await hooked.goto(url);
      expect(await app.atReady()).toEqual(seen());
      expect(await update(app, vendor, sdk)).toEqual(seen());
      if (!sdk.hasOneUser) expect(await readAs(app, 'bob')).toEqual(seen());
      await expectNoTrace(app);
      expect(errors).toEqual([]);
      await hooked.close();

      await plain.goto(url);
      expect(await plainApp.atReady()).toEqual(own());
      if (!sdk.hasOneUser) expect(await readAs(plainApp, 'bob')).toEqual(own());
      expect(await identityOf(plainApp, sdk)).toBe(identity);
    });
  }
});

/** One that streams, one that caches in storage, and one that does in IndexedDB. */
const SAMPLE = ['launchdarkly', 'configcat', 'firebase'].map(caseNamed);

for (const sdk of SAMPLE) {
  test(`${sdk.name}: through the bookmarklet’s new tab`, async ({ tester, serve }) => {
    const { vendor, url } = await serve(sdk);
    // A page of its own, since the test closes it.
    tester.page = await tester.page.context().newPage();
    await watch(tester, url);
    await expectRows(tester, ROWS);
    await tester.set(OVERRIDDEN);
    await tester.applyWithHook();
    await tester.opener.close();
    const app = appIn(tester.page);
    expect(await app.atReady()).toMatchObject(OVERRIDDEN);
    expect(await update(app, vendor, sdk)).toEqual({ ...vendor.values, ...OVERRIDDEN });
    await expectNoTrace(app);

    await tester.reload();
    expect(await app.atReady()).toEqual(vendor.values);
    await expect(tester.row('promo')).toContainText('Not in effect');
  });
}

test('flaglet/early brings overrides to every load', async ({ tester, site, serve }) => {
  site.script('/early.js', readDist('early.js'));
  const head = '<script src="/early.js"></script>';
  const { vendor, url } = await serve({ ...caseNamed('growthbook'), head });
  await tester.visit(url);
  await tester.load(() => tester.button('Watch requests').click());
  await tester.set(OVERRIDDEN);
  await tester.applyAndReload();
  expect(await appIn(tester.page).atReady()).toEqual({ ...vendor.values, ...OVERRIDDEN });
  await tester.resetAll();
  expect(await appIn(tester.page).atReady()).toEqual(vendor.values);
});

test.describe('in Firefox', () => {
  test.beforeAll(({ firefox }) => firefox.installExtension(join(DIST, 'firefox')));

  for (const sdk of SAMPLE) {
    test(`${sdk.name}: overridden and reset`, async ({ firefox, serve }) => {
      const { vendor, url } = await serve(sdk);
      const page = await firefox.newPage();
      const app = appIn(page);
      await page.goto(url);
      await app.atReady();
      // Puppeteer cannot click the toolbar's icon. After a reload, the extension's overlay comes back.
      await openOverlay(page, 'bookmarklet-full.txt');
      await clickToReload(page, 'Watch requests');
      await app.atReady();
      await click(page, 'promo');
      await clickToReload(page, 'Apply and reload');
      expect(await app.atReady()).toEqual({ ...vendor.values, promo: true });
      expect(await update(app, vendor, sdk)).toEqual({ ...vendor.values, promo: true });
      await click(page, 'Menu');
      await clickToReload(page, 'Stop watching');
      expect(await app.atReady()).toEqual(vendor.values);
      await page.close();
    });
  }
});
