// Caches, bootstraps, and apps that pass their flags on.
import { expect } from '@playwright/test';
import { caseNamed, darklyFlags } from '../../vendors/cases.js';
import { FLAGS, fetched } from './harm.js';

export const nextData = (pageProps) =>
  `<script id="__NEXT_DATA__" type="application/json">${JSON.stringify({ props: { pageProps } })}</script>`;
export const PROPS = `JSON.parse(document.getElementById('__NEXT_DATA__').textContent).props.pageProps`;
const inGlobal = (bootstrap) =>
  `<script>window.__BOOT__ = {}; __BOOT__.given = ${JSON.stringify(bootstrap)}</script>`;

function savedSettings(first) {
  let settings = first;
  return ({ method, body }) => {
    if (method !== 'GET') settings = JSON.parse(body);
    return settings;
  };
}

const saidSo = (tester) =>
  expect(tester.row('promo')).toContainText('sent this value back to the server');

const SENDERS = {
  fetch: `await fetch('/api/settings', {method: 'PUT', body})`,
  'a Request': `await fetch(new Request('/api/settings', {method: 'PUT', body}))`,
  bytes: `await fetch('/api/settings', {method: 'PUT', body: new TextEncoder().encode(body)})`,
  XMLHttpRequest: `const request = new XMLHttpRequest(); request.open('PUT', '/api/settings', false); request.send(body)`,
};

export const copies = [
  {
    id: 'own keys that look like a vendor’s',
    set: null,
    switches: [],
    app: 'got(localStorage.getItem("ld:user"))',
    storage: { 'ld:user': 'ann', 'amp-exp-consent': 'no', EXP_sentences: '["hello"]' },
  },
  {
    id: 'own data that equals an ETag',
    routes: FLAGS,
    headers: { etag: '"1"' },
    storage: { accountId: '"1"' },
    app: `got(${fetched('/api/flags')}.promo)`,
  },
  {
    id: 'a persisted query cache',
    routes: FLAGS,
    hasClock: true,
    copyIn: 'storage',
    switches: ['promo'],
    app: `import {QueryClient} from '@tanstack/query-core';
      import {persistQueryClientRestore, persistQueryClientSave} from '@tanstack/query-persist-client-core';
      import {createAsyncStoragePersister} from '@tanstack/query-async-storage-persister';
      const queryClient = new QueryClient(), query = {queryKey: ['flags'], queryFn: async () => ${fetched('/api/flags')}};
      const options = {queryClient, persister: createAsyncStoragePersister({storage: localStorage, throttleTime: 0})};
      await persistQueryClientRestore(options);
      got((await queryClient.fetchQuery({...query, staleTime: Infinity})).promo);
      got((await queryClient.fetchQuery(query)).promo);
      queryClient.getQueryCache().getAll()[0].state.dataUpdateCount = 1;
      await persistQueryClientSave(options)`,
  },
  {
    id: 'a copy in sessionStorage, as text',
    copyIn: 'session',
    routes: { '/api/flags': { promo: false, chat: true } },
    app: `got(JSON.parse(sessionStorage.getItem('copy'))?.promo);
      sessionStorage.setItem('copy', await (await fetch('/api/flags')).text())`,
  },
  {
    id: 'ConfigCat, fetched only at sign-in',
    vendor: caseNamed('configcat'),
    app: `import {getClient, PollingMode} from '@configcat/sdk/browser';
      const client = getClient('configcat-sdk-1/${'a'.repeat(22)}/${'b'.repeat(22)}', PollingMode.ManualPoll, {baseUrl: VENDOR});
      if (!sessionStorage.user) await client.forceRefreshAsync();
      sessionStorage.user = 'ann';
      got(await client.getValueAsync('promo', false), await client.getValueAsync('layout', 'none'))`,
  },
  ...Object.entries(SENDERS).map(([way, send]) => ({
    id: `settings that the app saves back by ${way}`,
    routes: { '/api/settings': savedSettings({ labs: { promo: false } }) },
    app: `const settings = ${fetched('/api/settings')};
      const body = JSON.stringify({...settings, theme: 'dark'});
      ${send};
      got(settings.labs.promo)`,
    checkOverridden: saidSo,
  })),
];

async function namePromo(tester) {
  await tester.search().fill('promo');
  await expect(tester.switch('promo')).toBeVisible();
  await tester.search().fill('');
}

const wire = (name, path, vendor) =>
  caseNamed(name).answer(
    { path, query: new URLSearchParams(), headers: {}, body: '{"user":{"userID":"ann"}}' },
    vendor,
  ).json;

/** `given` is the bootstrap. Each app reads at once, and again after the SDK has fetched. */
const BOOTSTRAPS = {
  launchdarkly: {
    make: (vendor) => ({
      ...vendor.values,
      $flagsState: Object.fromEntries(
        Object.entries(darklyFlags(vendor)).map(([name, { value, ...state }]) => [name, state]),
      ),
      $valid: true,
    }),
    app: `import {initialize} from 'launchdarkly-js-client-sdk';
      const client = initialize('64b0c0ffee0123456789abcd', {kind: 'user', key: 'ann'}, {baseUrl: VENDOR, streamUrl: VENDOR, eventsUrl: VENDOR, bootstrap: given});
      poll(() => [client.variation('promo'), client.variation('layout')]);
      await client.identify({kind: 'user', key: 'bob'})`,
  },
  posthog: {
    make: ({ values }) => ({ distinctID: 'ann', featureFlags: values }),
    app: `import posthog from 'posthog-js';
      posthog.init('phc_abc123', {api_host: VENDOR, ui_host: VENDOR, bootstrap: given});
      poll(() => [!!posthog.isFeatureEnabled('promo'), posthog.getFeatureFlag('layout')]);
      posthog.reloadFeatureFlags();
      await until(() => performance.getEntriesByType('resource').some(({name}) => name.includes('/flags/')) && posthog.get_property('$feature_flag_details')?.promo)`,
  },
  statsig: {
    make: (vendor) =>
      JSON.stringify({ ...wire('statsig', '/v1/initialize', vendor), user: { userID: 'ann' } }),
    app: `import {StatsigClient} from '@statsig/js-client';
      const client = new StatsigClient('client-abc123', {userID: 'ann'}, {networkConfig: {api: VENDOR + '/v1'}, disableLogging: true});
      client.dataAdapter.setData(given);
      client.initializeSync({disableBackgroundCacheRefresh: true});
      poll(() => [client.checkGate('promo'), client.getDynamicConfig('layout').get('name', 'none')]);
      await client.updateUserAsync({userID: 'bob'})`,
    check: namePromo,
  },
  growthbook: {
    make: (vendor) => wire('growthbook', '/api/features/', vendor),
    app: `import {GrowthBook} from '@growthbook/growthbook';
      const book = new GrowthBook({apiHost: VENDOR, clientKey: 'sdk-abc123'}).initSync({payload: given});
      poll(() => [book.isOn('promo'), book.getFeatureValue('layout', 'none')]);
      await book.refreshFeatures({skipCache: true})`,
  },
  optimizely: {
    make: (vendor) => wire('optimizely', '/datafiles/', vendor),
    app: `import {createInstance, createStaticProjectConfigManager} from '@optimizely/optimizely-sdk';
      const client = createInstance({projectConfigManager: createStaticProjectConfigManager({datafile: JSON.stringify(given)})});
      await client.onReady();
      const user = client.createUserContext('ann');
      got(user.decide('promo').enabled, user.decide('layout').variables.name)`,
  },
  unleash: {
    make: (vendor) => [
      ...wire('unleash', '/api/frontend', vendor).toggles,
      { name: 'promo', enabled: false, variant: { name: 'disabled', enabled: false } },
    ],
    app: `import {UnleashClient} from 'unleash-proxy-client';
      const client = new UnleashClient({url: VENDOR + '/api/frontend', clientKey: 'abc123', appName: 'shop', bootstrap: given});
      poll(() => [client.isEnabled('promo'), client.getVariant('layout').name])`,
  },
  flagsmith: {
    make: ({ url }) => ({
      api: `${url}/api/v1/`,
      flags: { promo: { enabled: false, value: null }, layout: { enabled: true, value: 'grid' } },
    }),
    app: `import flagsmith from 'flagsmith';
      const ready = flagsmith.init({environmentID: 'abc123', state: given});
      poll(() => [flagsmith.hasFeature('promo'), flagsmith.getValue('layout')]);
      await ready;
      await flagsmith.getFlags()`,
  },
};

const WAYS = {
  'a global': [inGlobal, '__BOOT__.given'],
  markup: [(given) => nextData({ given }), `${PROPS}.given`],
};

export const bootstraps = Object.entries(BOOTSTRAPS).flatMap(([name, { make, app, check }]) =>
  Object.entries(WAYS).map(([way, [headOf, given]]) => ({
    id: `${name}, bootstrapped from ${way}`,
    vendor: caseNamed(name),
    watch: false,
    head: (vendor) => headOf(make(vendor)),
    app: `const given = ${given};\n${app}`,
    async check(tester) {
      await check?.(tester);
      await expect(tester.ui.getByRole('switch')).toHaveCount(1);
      await expect(tester.ui.getByRole('list')).toHaveCount(1);
    },
  })),
);

/** `use` is the component's reading of its flags, which is noted at every render. */
const react = (name, imports, wrap, use, more) => ({
  id: `${name}’s React binding`,
  vendor: caseNamed(name),
  watch: false,
  head: '<div id="root"></div>',
  after: ([promo, layout]) => [layout === 'grid' || promo, layout],
  app: `import {createElement as h} from 'react';
    import {createRoot} from 'react-dom/client';
    ${imports};
    let layout;
    function Shop() { const values = ${use}; got(...values); layout = values[1]; return null }
    createRoot(document.getElementById('root')).render(${wrap});
    await until(() => layout === 'grid')`,
  ...more,
});

export const bindings = [
  react(
    'launchdarkly',
    `import {LDProvider, useFlags} from 'launchdarkly-react-client-sdk'`,
    `h(LDProvider, {clientSideID: '64b0c0ffee0123456789abcd', context: {kind: 'user', key: 'ann'},
      options: {baseUrl: VENDOR, streamUrl: VENDOR, eventsUrl: VENDOR, bootstrap: 'localStorage', streaming: false}}, h(Shop))`,
    '[useFlags().promo, useFlags().layout]',
  ),
  react(
    'posthog',
    `import posthog from 'posthog-js';
    import {PostHogProvider, useFeatureFlagEnabled, useFeatureFlagVariantKey} from '@posthog/react';
    posthog.init('phc_abc123', {api_host: VENDOR, ui_host: VENDOR})`,
    'h(PostHogProvider, {client: posthog}, h(Shop))',
    `[useFeatureFlagEnabled('promo'), useFeatureFlagVariantKey('layout')]`,
  ),
  react(
    'statsig',
    `import {StatsigProvider, useGateValue, useDynamicConfig} from '@statsig/react-bindings'`,
    `h(StatsigProvider, {sdkKey: 'client-abc123', user: {userID: 'ann'}, options: {networkConfig: {api: VENDOR + '/v1'}, disableLogging: true}}, h(Shop))`,
    `[useGateValue('promo'), useDynamicConfig('layout').get('name', 'none')]`,
    { check: namePromo },
  ),
  react(
    'growthbook',
    `import {GrowthBook, GrowthBookProvider, useFeatureIsOn, useFeatureValue} from '@growthbook/growthbook-react';
    const growthbook = new GrowthBook({apiHost: VENDOR, clientKey: 'sdk-abc123'});
    growthbook.init()`,
    'h(GrowthBookProvider, {growthbook}, h(Shop))',
    `[useFeatureIsOn('promo'), useFeatureValue('layout', 'none')]`,
  ),
  react(
    'flagsmith',
    `import flagsmith from 'flagsmith';
    import {FlagsmithProvider, useFlags} from 'flagsmith/react'`,
    `h(FlagsmithProvider, {flagsmith, options: {environmentID: 'abc123', api: VENDOR + '/api/v1/', cacheFlags: true}}, h(Shop))`,
    `((flags) => [flags.promo.enabled, flags.layout.value])(useFlags(['promo', 'layout']))`,
  ),
];
