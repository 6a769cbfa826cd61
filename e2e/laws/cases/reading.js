// Answers that are easy to misread: each switch must be a flag, and show what the app has.
import { expect } from '@playwright/test';
import { caseNamed } from '../../vendors/cases.js';
import { nextData, PROPS } from './caches.js';
import { fetched } from './harm.js';

const json = (status, type, body) => (_request, response) =>
  response.writeHead(status, { 'content-type': type }).end(body);

const TOO_LARGE = json(
  200,
  'application/json',
  JSON.stringify({ promo: false, text: 'x'.repeat(10_000_000) }),
);

const passedOver = (id, handler, reason, read = 'response') => ({
  id,
  handlers: { '/api/flags': handler },
  set: null,
  switches: [],
  app: `const response = await fetch('/api/flags'); got((await ${read}.text()).length)`,
  check: ({ ui }) => expect(ui).toContainText(RegExp(`/api/flags.*${reason}`)),
});

const flagd = (more) => ({
  state: 'ENABLED',
  defaultVariant: 'off',
  variants: { on: true, off: false },
  ...more,
});

const FLAGD = `import {FlagdCore} from '@openfeature/flagd-core';
  const core = new FlagdCore();
  core.setConfigurations(await (await fetch('/flags.json')).text());
  got(...['promo', 'chat'].map((name) => core.resolveBooleanEvaluation(name, false, {}).value))`;

const oneAtATime = (id, routes, ask) => ({
  id: `one flag at a time, ${id}`,
  routes,
  switches: ['promo', 'wipe'],
  app: `const ask = async (name) => ${ask}; got(await ask('promo'), await ask('wipe'))`,
});

export const reading = [
  {
    id: 'a list of what is off',
    routes: { '/api/space': { id: 'a', disabledFeatures: ['promo'] } },
    switches: ['promo'],
    check: (tester) => expect(tester.switch('promo')).not.toBeChecked(),
    app: `got(!${fetched('/api/space')}.disabledFeatures.includes('promo'))`,
  },
  {
    id: 'flagd’s definitions',
    routes: { '/flags.json': { flags: { promo: flagd(), chat: flagd() } } },
    switches: ['promo', 'chat'],
    app: FLAGD,
  },
  {
    id: 'flagd’s definitions, with rules',
    routes: {
      '/flags.json': { flags: { promo: flagd({ targeting: { if: [true, 'off', 'on'] } }) } },
    },
    set: {},
    check: (tester) => tester.row('promo').getByRole('button', { name: 'true' }).click(),
    app: FLAGD,
  },
  oneAtATime(
    'by query',
    { '/api/flag': { enabled: false } },
    `(await (await fetch('/api/flag?user=ann&name=' + name + '&t=' + Math.random())).json()).enabled`,
  ),
  oneAtATime(
    'by path',
    { '/api/flags/promo': false, '/api/flags/wipe': false },
    `(await fetch('/api/flags/' + name)).json()`,
  ),
  oneAtATime(
    'by GraphQL’s variables',
    { '/graphql': { data: { featureFlag: { __typename: 'Flag', enabled: false } } } },
    `(await (await fetch('/graphql', {method: 'POST', body: JSON.stringify({operationName: 'Flag', variables: {name}})})).json()).data.featureFlag.enabled`,
  ),
  oneAtATime(
    'beside the user’s name',
    { '/api/features/check': { value: false } },
    `(await (await fetch('/api/features/check', {method: 'POST', body: JSON.stringify({key: name, user: {name: 'ann'}})})).json()).value`,
  ),
  {
    id: 'a user who is asked for by name',
    routes: { '/graphql': { data: { user: { name: 'ann', active: true } } } },
    set: null,
    switches: [],
    app: `got(await (await fetch('/graphql', {method: 'POST', body: '{"operationName":"User","variables":{"name":"ann"}}'})).json())`,
  },
  {
    id: 'a whole collection that is asked for by a key',
    routes: { '/api/flags': { promo: false, chat: true } },
    switches: ['promo', 'chat'],
    app: `got(${fetched('/api/flags?key=web')}.promo)`,
  },
  {
    id: 'a tRPC batch in which another procedure fails',
    handlers: {
      '/trpc/me,features.list': json(
        207,
        'application/json',
        '[{"error":{"code":-32001}},{"result":{"data":{"promo":false}}}]',
      ),
    },
    app: `got(${fetched('/trpc/me,features.list?batch=1')}[1].result.data.promo)`,
  },
  {
    id: 'a date beside an empty features',
    routes: {
      '/api/account': { dateUpdated: '2026-01-02', features: {}, featureFlags: { promo: false } },
    },
    switches: ['promo'],
    app: `got(${fetched('/api/account')}.featureFlags.promo)`,
  },
  {
    id: 'a global that is filled from a response',
    routes: { '/api/me': { features: { promo: false, chat: true } } },
    app: `window.appState = {featureFlags: ${fetched('/api/me')}.features}; got(appState.featureFlags.promo)`,
    check: (tester) =>
      tester.ui
        .getByRole('list', { name: /api.me/ })
        .getByRole('switch', { name: 'promo' })
        .check(),
    set: {},
    checkOverridden: (tester) =>
      expect(tester.row('promo')).toHaveText([/In effect.*App value: false/]),
  },
  {
    id: 'the runs of an experiment',
    routes: { '/experiment/7/data/runs': ['train', 'test'] },
    set: null,
    switches: [],
    app: `got(${fetched('/experiment/7/data/runs')})`,
  },
  passedOver(
    'JSON with comments',
    json(200, 'application/json', '// Ours\n{"promo": false}'),
    'comments',
  ),
  passedOver(
    'an answer in parts',
    json(200, 'multipart/mixed; boundary=-', '\r\n---\r\n\r\n{"promo":false}\r\n-----'),
    'several parts',
  ),
  passedOver('an answer that is too large', TOO_LARGE, 'over the limit'),
  passedOver(
    'a stream that is too large',
    TOO_LARGE,
    // On a slow machine, the wait may end first.
    '(over the limit|not whole in time)',
    'new Response(response.body)',
  ),
  {
    ...passedOver(
      'a stream that stalls',
      (_request, response) =>
        response.writeHead(200, { 'content-type': 'application/json' }).write('{"promo":'),
      'not whole in time',
    ),
    app: `got((await (await fetch('/api/flags')).body.getReader().read()).value.length)`,
  },
  {
    id: 'an encrypted cache of GrowthBook’s',
    storage: {
      gbFeaturesCache: '[["key",{"data":{"features":{},"encryptedFeatures":"aXY=.c2VhbGVk"}}]]',
    },
    watch: false,
    set: null,
    app: 'got(1)',
    check: ({ ui }) => expect(ui).toContainText(/GrowthBook.*encrypted/),
  },
];

const POSTHOG = (bootstrap) => `import posthog from 'posthog-js';
  posthog.init('phc_abc123', {api_host: VENDOR, ui_host: VENDOR, bootstrap: ${bootstrap}});
  poll(() => [!!posthog.isFeatureEnabled('promo'), posthog.getFeatureFlag('layout')]);
  posthog.reloadFeatureFlags();
  await until(() => performance.getEntriesByType('resource').some(({name}) => name.includes('/flags/')) && posthog.get_property('$feature_flag_details')?.promo)`;
const VALUES = { promo: false, layout: 'grid' };

const inFlight = (props) =>
  `<script>(self.__next_f = []).push([0])</script>
  <script>self.__next_f.push(${JSON.stringify([1, `5:${JSON.stringify(['$', '$L4', null, props])}\n`])})</script>`;
/** As React reads a row. */
const FLIGHT_PROPS = `JSON.parse(__next_f[1][1].slice(2), (_key, value) => value?.startsWith?.('$$') ? value.slice(1) : value)[3]`;

const spec = (name, rules) => ({
  name,
  type: 'feature_gate',
  salt: 's',
  enabled: true,
  defaultValue: false,
  rules,
  idType: 'userID',
  entity: 'feature_gate',
});
const FOR_ALL = {
  id: 'r',
  salt: 'r',
  idType: 'userID',
  passPercentage: 100,
  conditions: [{ type: 'public' }],
  returnValue: true,
};

const hasOneRow = (tester) => expect(tester.switch('promo')).toHaveCount(1);

export const vendorReading = [
  {
    id: 'PostHog, bootstrapped with no id',
    vendor: caseNamed('posthog'),
    head: nextData({ bootstrap: { featureFlags: VALUES } }),
    app: POSTHOG(`${PROPS}.bootstrap`),
    check: hasOneRow,
  },
  {
    id: 'PostHog, bootstrapped with no id in a global',
    vendor: caseNamed('posthog'),
    head: `<script>window.__BOOT__ = ${JSON.stringify({ featureFlags: VALUES })}</script>`,
    app: POSTHOG('__BOOT__'),
    check: hasOneRow,
  },
  {
    id: 'PostHog, bootstrapped with no id in Next’s stream',
    vendor: caseNamed('posthog'),
    head: inFlight({ bootstrap: { featureFlags: VALUES } }),
    app: POSTHOG(`${FLIGHT_PROPS}.bootstrap`),
  },
  {
    id: 'PostHog, bootstrapped with payloads',
    vendor: caseNamed('posthog'),
    head: nextData({
      given: { featureFlags: VALUES, featureFlagPayloads: { layout: { columns: 2 } } },
    }),
    app: POSTHOG(`${PROPS}.given`),
    // The server sends no payload, so that is the one row which the bootstrap has to itself.
    async check({ ui }) {
      await expect(ui.locator('.heading')).toHaveText([/^PostHog$/, /^PostHog’s starting values/]);
      await expect(ui.getByRole('list').last().getByRole('listitem')).toHaveText([/payload/]);
    },
  },
  {
    id: 'posthog-js-lite',
    vendor: caseNamed('posthog'),
    watch: false,
    app: `import PostHog from 'posthog-js-lite';
      const posthog = new PostHog('phc_abc123', {host: VENDOR, preloadFeatureFlags: false, sendFeatureFlagEvent: false});
      got(posthog.getFeatureFlag('promo'));
      await posthog.reloadFeatureFlagsAsync();
      got(posthog.getFeatureFlag('promo'))`,
  },
  {
    id: 'PostHog’s own override',
    vendor: caseNamed('posthog'),
    after: [false],
    says: 'Not in effect: PostHog’s own override wins',
    app: `import posthog from 'posthog-js';
      posthog.init('phc_abc123', {api_host: VENDOR, ui_host: VENDOR});
      await new Promise((ready) => posthog.onFeatureFlags(ready));
      posthog.featureFlags.overrideFeatureFlags({flags: {promo: false}, suppressWarning: true});
      got(posthog.isFeatureEnabled('promo'))`,
  },
  {
    id: 'Reflag’s own override',
    vendor: caseNamed('reflag'),
    storage: { __reflag_overrides: '{"promo":false}' },
    after: [false],
    says: 'Not in effect: Reflag’s own override wins',
    app: `import {ReflagClient} from '@reflag/browser-sdk';
      const client = new ReflagClient({publishableKey: 'pub_abc123', user: {id: 'ann'}, apiBaseUrl: VENDOR, sseBaseUrl: VENDOR, appBaseUrl: VENDOR});
      await client.initialize();
      got(client.getFlag('promo').isEnabled)`,
  },
  {
    id: 'Unleash, with a flag turned off',
    vendor: caseNamed('unleash'),
    set: {},
    after: [false, false],
    async check(tester) {
      await tester.button('Options for layout').click();
      await tester.button('Turn off').click();
    },
    checkOverridden: (tester) => expect(tester.row('layout')).toContainText('In effect'),
    app: `import {UnleashClient} from 'unleash-proxy-client';
      const client = new UnleashClient({url: VENDOR + '/api/frontend', clientKey: 'abc123', appName: 'shop'});
      await client.start();
      got(client.isEnabled('layout'), client.getAllToggles().some(({name}) => name === 'layout'))`,
  },
  {
    id: 'text that starts with a dollar sign, in Next’s stream',
    head: inFlight({
      darkly: { price: '$$9.99', $flagsState: { price: { version: 1 } }, $valid: true },
    }),
    watch: false,
    set: { price: '$5' },
    after: ['$5'],
    check: (tester) => expect(tester.field('price')).toHaveValue('$9.99'),
    app: `got(${FLIGHT_PROPS}.darkly.price)`,
  },
  {
    id: 'Statsig’s on-device client',
    vendor: {
      answer: ({ path }) =>
        path.includes('download_config_specs') && {
          json: {
            has_updates: true,
            time: 1,
            feature_gates: [spec('promo', []), spec('chat', [FOR_ALL])],
            dynamic_configs: [],
            layer_configs: [],
          },
        },
    },
    set: { promo: true, chat: false },
    after: [true, false],
    async check(tester) {
      await expect(tester.switch('promo')).not.toBeChecked();
      await expect(tester.switch('chat')).toBeChecked();
    },
    app: `import {StatsigOnDeviceEvalClient} from '@statsig/js-on-device-eval-client';
      const client = new StatsigOnDeviceEvalClient('client-abc123', {networkConfig: {api: VENDOR + '/v1'}, disableLogging: true});
      await client.initializeAsync();
      got(...['promo', 'chat'].map((name) => client.checkGate(name, {userID: 'ann'})))`,
  },
  {
    id: 'Firebase’s initialFetchResponse',
    vendor: caseNamed('firebase'),
    head: nextData({
      given: { status: 200, eTag: 'e', templateVersion: 1, config: { promo: 'false' } },
    }),
    app: `import {initializeApp} from 'firebase/app';
      import {ensureInitialized, getBoolean, getRemoteConfig} from 'firebase/remote-config';
      const remote = getRemoteConfig(initializeApp({apiKey: 'abc123', projectId: 'shop', appId: '1:1:web:1'}), {initialFetchResponse: ${PROPS}.given});
      got(getBoolean(remote, 'promo'));
      await ensureInitialized(remote)`,
    check: hasOneRow,
  },
  {
    id: 'Split’s initialRolloutPlan',
    vendor: caseNamed('split'),
    head: (vendor) =>
      nextData({
        given: {
          splitChanges: caseNamed('split').answer(
            { path: '/splitChanges', query: new URLSearchParams('since=-1') },
            vendor,
          ).json,
        },
      }),
    app: `import {SplitFactory} from '@splitsoftware/splitio-browserjs';
      const urls = Object.fromEntries(['sdk', 'events', 'auth', 'streaming', 'telemetry'].map((name) => [name, VENDOR + '/api']));
      const client = SplitFactory({core: {authorizationKey: 'abc123', key: 'ann'}, urls, initialRolloutPlan: ${PROPS}.given}).client();
      await client.whenReady();
      got(client.getTreatment('promo') === 'on')`,
    check: hasOneRow,
  },
];
