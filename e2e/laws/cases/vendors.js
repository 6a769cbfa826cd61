// Each real SDK, in each of the ways that it can start.
import { expect } from '@playwright/test';
import { cases } from '../../vendors/cases.js';
import { variations } from '../../vendors/variations.js';

const variation = (name) => variations.find((one) => one.name.startsWith(name));

/** Those that keep a cache only if asked to. */
const WITH_CACHE = [
  'LaunchDarkly by REPORT, bootstrapped from localStorage',
  'Split with InLocalStorage',
  'Flagsmith with cacheFlags',
  "PostHog with persistence: 'cookie'",
  'PostHog with split_storage',
].map(variation);

const NO_CACHE = ['launchdarkly', 'split', 'optimizely', 'flipt', 'featurevisor', 'flagsmith'];
export const hasCache = ({ name }) => !NO_CACHE.includes(name);

/** The app's wait for its SDK, which a hurried app leaves out. */
const WAIT =
  /await (client\.(waitForInitialization|start|initializeAsync|onReady|waitForReady|fetch|onClientInitialized|initialize)\(.*\)|new Promise\(.*\)|book\.init\(.*\)|fetchAndActivate\(remote\)|OpenFeature\.setProviderAndWait\(.*\)|flagsmith\.init\(.*\)|next\.whenReady\(\));/;

const MARK = 'mosaic';

const appOf = (sdk, code, use) => `${sdk.exports.replace(/export \{(.*?)\}/g, 'import {$1}')}
  const all = async (get) => Promise.all([['promo', true], ['layout', false], ['new_feature', false]].map(([name, isBoolean]) => get(name, isBoolean)));
  const allWith = () => all;
  const start = async () => {${code}};
  const read = async (app) => got(...(await app.read()));
  ${use}`;

/** A read that comes before the SDK has any flags gives the app's defaults, overridden or not. */
const after = ([promo, layout, other]) =>
  other === 'basic' ? [true, MARK, other] : [promo, layout, other];

async function findFlags(tester, { name, source = name }) {
  if (source === 'statsig') {
    for (const flag of ['promo', 'layout']) {
      await expect(tester.ui.getByText('Its name is hashed').first()).toBeVisible();
      await tester.search().fill(flag);
      await expect(tester.row(flag)).toBeVisible();
      await tester.search().fill('');
    }
  } else if (source === 'unleash') {
    await expect(tester.field('layout')).toBeVisible();
    await tester.search().fill('promo');
    await tester.button('Add promo').click();
    await tester.search().fill('');
  }
  await expect(tester.field('layout')).toHaveValue('grid');
  await expect(tester.ui.getByRole('heading', { level: 2 })).toHaveText([/./]);
  await expect(tester.ui).not.toContainText('Passed over');
}

const sample = (sdk, way, more) => ({
  id: `${sdk.name}, ${way}`,
  vendor: sdk,
  set: { promo: true, layout: MARK },
  after,
  check: (tester) => findFlags(tester, sdk),
  ...more,
});

const FORGET = `localStorage.clear(); sessionStorage.clear();
  await new Promise((done) => Object.assign(indexedDB.deleteDatabase('firebase_remote_config'), { onsuccess: done }));`;

const cold = (sdk) =>
  sample(sdk, 'cold', {
    clearsStorage: true,
    app: appOf(sdk, sdk.app, `${FORGET} await read(await start())`),
  });

const warm = (sdk) =>
  sample(sdk, 'warm, and then as another user', {
    watch: !hasCache(sdk),
    app: appOf(
      sdk,
      sdk.app,
      `const app = await start();
      await read(app);
      for (const user of ['bob', 'ann']) { await app.identify?.(user); await read(app) }`,
    ),
  });

/** A refusal shows in the page before the SDK has heard of it and turned to its cache. */
const AWAIT_CACHE = `while (!(await app.read()).includes('basic')) await new Promise((next) => setTimeout(next));`;

/** It reads at once, and again when the SDK has flags, or has been refused them. */
const hurriedApp = (sdk) =>
  appOf(
    sdk,
    sdk.app.replace(WAIT, 'window.ready = Promise.resolve($1).catch(() => {});'),
    `const app = await start();
    await read(app);
    const isRefused = () => performance.getEntriesByType('resource').some(({ responseStatus }) => responseStatus === 503);
    await Promise.race([ready, until(isRefused)]);
    ${hasCache(sdk) ? AWAIT_CACHE : ''}
    await read(app);`,
  );

const hurried = (sdk) =>
  sample(sdk, 'with no waiting', { watch: !hasCache(sdk), app: hurriedApp(sdk) });

const down = (sdk) =>
  sample(sdk, 'with the vendor down', {
    isDown: true,
    watch: !hasCache(sdk),
    app: hurriedApp(sdk),
    // With no cache there is nothing to list.
    ...(!hasCache(sdk) && {
      set: null,
      check: ({ ui }) => expect(ui.getByRole('listitem')).toHaveCount(0),
    }),
  });

const all = [...cases, ...WITH_CACHE];
/** The apps of Flipt and Featurevisor have no client until they have flags. */
const canHurry = all.filter(({ app }) => WAIT.test(app));

export const starts = [
  ...cases.map(cold),
  ...all.map(warm),
  ...canHurry.map(hurried),
  ...canHurry.map(down),
];
