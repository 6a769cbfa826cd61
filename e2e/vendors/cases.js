// One entry for each SDK. Every vendor has four flags: `promo` (false), `layout` ("grid"),
// `new_feature` ("basic") and `tick`, which changes with each update and so shows that it has arrived.
// The mocks follow each SDK's source, and each SDK accepts its mock; none was compared with a live service.
// `vendor` has url, rev (the number of updates, from 1), time (of the last one) and values.
//
//   source        the vendor's name in `vendor:<name>`, where that is not the case's name
//   exports, app  the page's code. It returns { read, refresh?, identify? } once the SDK is ready.
//                 VENDOR is the mock's address; all(get) calls get(name, isBoolean) for each flag.
//   answer        the mock: { json | text, etag?, headers? }, { status }, or { events } for a stream
//   push          the [event, data] pairs that an open stream gets on an update
//   fixedHosts    origins that the SDK has no option for; the bundle gets the mock's instead
//   identity      finds, in all that the page stores, what the SDK knows the browser by

export const mapFlags = (vendor, entry) =>
  Object.entries(vendor.values).map(([key, value]) =>
    entry(key, value, typeof value === 'boolean'),
  );
export const byName = (vendor, entry) =>
  Object.fromEntries(mapFlags(vendor, (key, ...rest) => [key, entry(key, ...rest)]));
const iso = (vendor) => new Date(vendor.time).toISOString();

export const darklyFlags = (vendor) =>
  byName(vendor, (_key, value, isBoolean) => ({
    version: 10 + vendor.rev,
    flagVersion: 2 + vendor.rev,
    value,
    variation: isBoolean ? 1 : 0,
    trackEvents: false,
  }));

const darkly = {
  source: 'launchdarkly',
  answer({ path }, vendor) {
    if (path.startsWith('/sdk/evalx/')) return { json: darklyFlags(vendor), etag: true };
    if (path.startsWith('/sdk/goals/')) return { json: [] };
    if (path.startsWith('/eval/')) return { events: [['put', darklyFlags(vendor)]] };
  },
  push: (vendor) =>
    Object.entries(darklyFlags(vendor)).map(([key, flag]) => ['patch', { key, ...flag }]),
};

export const darkly3 = (name, streams) => ({
  ...darkly,
  name,
  exports: `export { initialize } from 'launchdarkly-js-client-sdk';`,
  app: `
    const client = initialize('64b0c0ffee0123456789abcd', { kind: 'user', key: 'ann' }, { baseUrl: VENDOR, streamUrl: VENDOR, eventsUrl: VENDOR });
    ${streams ? `client.on('change', () => {}); // Listening opens the stream.` : ''}
    await client.waitForInitialization(5);
    return {
      read: () => all((name) => client.variation(name)),
      refresh: ${streams ? 'undefined' : '() => client.identify(client.getContext())'},
      identify: (key) => client.identify({ kind: 'user', key }),
    };`,
});

export const darkly4 = (name, streams) => ({
  ...darkly,
  name,
  exports: `export { createClient } from '@launchdarkly/js-client-sdk';`,
  app: `
    const client = createClient('64b0c0ffee0123456789abcd', { kind: 'user', key: 'ann' }, { baseUri: VENDOR, streamUri: VENDOR, eventsUri: VENDOR });
    ${streams ? `client.on('change', () => {}); // Listening opens the stream.` : ''}
    await client.start();
    return {
      read: () => all((name) => client.variation(name)),
      refresh: ${streams ? 'undefined' : '() => client.identify(client.getContext())'},
      identify: (key) => client.identify({ kind: 'user', key }),
    };`,
});

export const growthbookPayload = (vendor, rules) => ({
  status: 200,
  features: byName(vendor, (key, value) => ({
    defaultValue: value,
    ...(rules && { rules: [{ id: `fr_${key}`, condition: { country: 'US' }, force: value }] }),
  })),
  dateUpdated: iso(vendor),
});

export const growthbook = (name, { streams = false, rules = false, ...more } = {}) => ({
  name,
  source: 'growthbook',
  exports: `export { GrowthBook } from '@growthbook/growthbook';`,
  app: `
    const book = new GrowthBook({ apiHost: VENDOR, clientKey: 'sdk-abc123', attributes: { id: 'ann', country: 'US' } });
    await book.init(${streams ? '{ streaming: true }' : ''});
    return {
      read: () => all((name, isBoolean) => (isBoolean ? book.isOn(name) : book.getFeatureValue(name, 'none'))),
      refresh: ${streams ? 'undefined' : '() => book.refreshFeatures({ skipCache: true })'},
      identify: (id) => book.updateAttributes({ id }),
    };`,
  answer({ path }, vendor) {
    if (path.startsWith('/api/features/'))
      return {
        json: growthbookPayload(vendor, rules),
        etag: true,
        headers: streams ? { 'x-sse-support': 'enabled' } : {},
      };
    if (path.startsWith('/sub/')) return { events: [] };
  },
  push: (vendor) => [['features', growthbookPayload(vendor, rules)]],
  ...more,
});

export function djb2(name) {
  let hash = 0;
  for (const character of name) hash = (hash * 31 + character.charCodeAt(0)) | 0;
  return String(hash >>> 0);
}

export const splitDefinition = (vendor) => (name, value, isBoolean) => {
  const treatment = isBoolean ? 'off' : value;
  const everyone = {
    keySelector: { trafficType: 'user', attribute: null },
    matcherType: 'ALL_KEYS',
    negate: false,
  };
  return {
    name,
    trafficTypeName: 'user',
    trafficAllocation: 100,
    trafficAllocationSeed: 11,
    seed: 22,
    algo: 2,
    status: 'ACTIVE',
    killed: false,
    defaultTreatment: treatment,
    changeNumber: vendor.time,
    configurations: {},
    sets: [],
    conditions: [
      {
        conditionType: 'ROLLOUT',
        matcherGroup: { combiner: 'AND', matchers: [everyone] },
        partitions: [
          { treatment: isBoolean ? 'on' : 'list', size: 0 },
          { treatment, size: 100 },
        ],
        label: 'default rule',
      },
    ],
  };
};

export function optimizelyDatafile(vendor) {
  const flags = mapFlags(vendor, (key, value, isBoolean) => ({ key, value, isBoolean }));
  return {
    version: '4',
    revision: String(vendor.rev),
    accountId: '1',
    projectId: '2',
    sdkKey: 'AbC123',
    environmentKey: 'production',
    anonymizeIP: true,
    botFiltering: false,
    sendFlagDecisions: true,
    attributes: [],
    audiences: [],
    typedAudiences: [],
    events: [],
    experiments: [],
    groups: [],
    integrations: [],
    variables: [],
    featureFlags: flags.map(({ key, value, isBoolean }, n) => ({
      id: `10${n}`,
      key,
      rolloutId: `rollout-10${n}`,
      experimentIds: [],
      variables: isBoolean
        ? []
        : [{ id: `20${n}`, key: 'name', type: 'string', defaultValue: value }],
    })),
    rollouts: flags.map(({ isBoolean }, n) => ({
      id: `rollout-10${n}`,
      experiments: [
        {
          id: `default-rollout-10${n}`,
          key: `default-rollout-10${n}`,
          status: 'Running',
          layerId: `rollout-10${n}`,
          audienceIds: [],
          audienceConditions: [],
          forcedVariations: {},
          variations: [
            {
              id: `30${n}`,
              key: isBoolean ? 'off' : 'on',
              featureEnabled: !isBoolean,
              variables: [],
            },
          ],
          trafficAllocation: [{ entityId: `30${n}`, endOfRange: 10000 }],
        },
      ],
    })),
  };
}

export const flipt = (name, { rollouts = [] } = {}) => ({
  name,
  source: 'flipt',
  exports: `export { FliptClient } from '@flipt-io/flipt-client-js';`,
  app: `
    const client = await FliptClient.init({ url: VENDOR, namespace: 'default' });
    let entityId = 'ann';
    return {
      read: () => all((flagKey, isBoolean) => (isBoolean ? client.evaluateBoolean({ flagKey, entityId, context: {} }).enabled : client.evaluateVariant({ flagKey, entityId, context: {} }).variantKey)),
      refresh: () => client.refresh(),
      identify(id) { entityId = id; },
    };`,
  answer: ({ path }, vendor) =>
    path.includes('snapshot') && {
      json: {
        namespace: { key: 'default' },
        flags: mapFlags(vendor, (key, value, isBoolean) => ({
          key,
          name: key,
          description: '',
          enabled: !isBoolean,
          type: isBoolean ? 'BOOLEAN_FLAG_TYPE' : 'VARIANT_FLAG_TYPE',
          rules: [],
          rollouts: isBoolean ? rollouts : [],
          ...(!isBoolean && { defaultVariant: { id: `v-${key}`, key: value, attachment: '' } }),
        })),
      },
      etag: true,
    },
});

export const flagsmith = (name, { cacheFlags = false } = {}) => ({
  name,
  source: 'flagsmith',
  exports: `export { default as flagsmith } from 'flagsmith';`,
  app: `
    await flagsmith.init({ environmentID: 'abc123', api: VENDOR + '/api/v1/', eventSourceUrl: VENDOR + '/', cacheFlags: ${cacheFlags} });
    return {
      read: () => all((name, isBoolean) => (isBoolean ? flagsmith.hasFeature(name) : flagsmith.getValue(name))),
      refresh: () => flagsmith.getFlags(),
      identify: (id) => flagsmith.identify(id),
    };`,
  answer({ path }, vendor) {
    const flags = mapFlags(vendor, (name, value, isBoolean) => ({
      id: 70 + name.length,
      feature: { id: 40 + name.length, name, type: 'STANDARD' },
      enabled: !isBoolean,
      feature_state_value: isBoolean ? null : value,
    }));
    if (path === '/api/v1/flags/') return { json: flags };
    if (path === '/api/v1/identities/') return { json: { flags, traits: [] } };
  },
});

/** The SDK before `@statsig/js-client`. */
const statsigJs = (version) => ({
  name: `statsig-js${version}`,
  source: 'statsig',
  exports: `export { StatsigClient } from 'statsig-js${version}';`,
  app: `
    const client = new StatsigClient('client-abc123', { userID: 'ann' }, { api: VENDOR + '/v1/', eventLoggingApi: VENDOR + '/v1/' });
    await client.initializeAsync();
    return {
      read: () => all((name, isBoolean) => (isBoolean ? client.checkGate(name) : client.getConfig(name).get('name', 'none'))),
      refresh: () => client.updateUser(client.getCurrentUser()),
      identify: (userID) => client.updateUser({ userID }),
    };`,
  fixedHosts: ['https://statsigapi.net'],
  answer(request, vendor) {
    const given = caseNamed('statsig').answer(request, vendor);
    return given?.status === 204 ? { json: { has_updates: false } } : given;
  },
});

export const cases = [
  darkly3('launchdarkly', true),
  darkly4('launchdarkly4', true),
  {
    name: 'posthog',
    identity: /"\$device_id":"[^"]+"/,
    exports: `export { default as posthog } from 'posthog-js';`,
    app: `
      posthog.init('phc_abc123', { api_host: VENDOR, ui_host: VENDOR });
      await new Promise((ready) => posthog.onFeatureFlags(ready));
      return {
        read: () => all((name, isBoolean) => (isBoolean ? posthog.isFeatureEnabled(name) : posthog.getFeatureFlag(name))),
        refresh: () => posthog.reloadFeatureFlags(),
        identify: (id) => posthog.identify(id),
      };`,
    answer({ path, query }, vendor) {
      const config = {
        token: 'phc_abc123',
        supportedCompression: ['gzip', 'gzip-js'],
        hasFeatureFlags: true,
        captureDeadClicks: false,
        capturePerformance: false,
        autocapture_opt_out: false,
        autocaptureExceptions: false,
        analytics: { endpoint: '/i/v0/e/' },
        elementsChainAsString: true,
        sessionRecording: false,
        heatmaps: false,
        surveys: false,
        defaultIdentifiedOnly: true,
      };
      if (path.endsWith('/config')) return { json: config };
      if (path.endsWith('/config.js'))
        return {
          type: 'text/javascript',
          text: `window._POSTHOG_REMOTE_CONFIG = ${JSON.stringify({ phc_abc123: { config, siteApps: [] } })};`,
        };
      if (path.startsWith('/static/')) return { type: 'text/javascript', text: '' };
      if (!path.startsWith('/flags')) return { json: { status: 'Ok' } };
      const flags = byName(vendor, (key, value, isBoolean) => ({
        key,
        ...(query.get('v') === '4'
          ? { value }
          : { enabled: !isBoolean, variant: isBoolean ? null : value }),
        reason: isBoolean
          ? {
              code: 'out_of_rollout_bound',
              condition_index: 0,
              description: 'Out of rollout bound',
            }
          : { code: 'condition_match', condition_index: 0, description: 'Matched condition set 1' },
        metadata: { id: 40 + key.length, version: 3, description: null, payload: null },
      }));
      return {
        json: {
          errorsWhileComputingFlags: false,
          flags,
          requestId: crypto.randomUUID(),
          evaluatedAt: Date.now(),
        },
      };
    },
  },
  growthbook('growthbook', { streams: true }),
  {
    name: 'statsig',
    identity: /statsig\.stable_id\.\d+="[^"]+"/,
    exports: `export { StatsigClient } from '@statsig/js-client';`,
    app: `
      const client = new StatsigClient('client-abc123', { userID: 'ann' }, { networkConfig: { api: VENDOR + '/v1' } });
      await client.initializeAsync();
      return {
        read: () => all((name, isBoolean) => (isBoolean ? client.checkGate(name) : client.getDynamicConfig(name).get('name', 'none'))),
        refresh: () => client.updateUserAsync(client.getContext().user),
        identify: (userID) => client.updateUserAsync({ userID }),
      };`,
    fixedHosts: ['https://statsigapi.net', 'https://cloudflare-dns.com'],
    answer({ path, body }, vendor) {
      if (path !== '/v1/initialize') return;
      const { user, sinceTime } = JSON.parse(
        body[0] !== '{' ? atob([...body].reverse().join('')) : body,
      );
      if (sinceTime >= vendor.time) return { status: 204 };
      const json = {
        feature_gates: {},
        dynamic_configs: {},
        layer_configs: {},
        sdkParams: {},
        has_updates: true,
        generator: 'scrapi-nest',
        time: vendor.time,
        company_lcut: vendor.time,
        evaluated_keys: { userID: user.userID },
        hash_used: 'djb2',
        derived_fields: {},
        full_checksum: String(vendor.time),
      };
      mapFlags(vendor, (key, value, isBoolean) => {
        const entry = {
          name: djb2(key),
          rule_id: 'default',
          id_type: 'userID',
          secondary_exposures: [],
        };
        if (isBoolean) json.feature_gates[entry.name] = { ...entry, value };
        else
          json.dynamic_configs[entry.name] = {
            ...entry,
            value: { name: value },
            group: 'default',
            is_device_based: false,
            passed: false,
          };
      });
      return { json };
    },
  },
  {
    name: 'split',
    exports: `export { InLocalStorage, SplitFactory } from '@splitsoftware/splitio-browserjs';`,
    app: `
      const urls = Object.fromEntries(['sdk', 'events', 'auth', 'streaming', 'telemetry'].map((name) => [name, VENDOR + '/api']));
      const factory = SplitFactory({ core: { authorizationKey: 'abc123', key: 'ann' }, urls, scheduler: { featuresRefreshRate: 5 } });
      let client;
      async function identify(key) {
        const next = factory.client(key);
        await next.whenReady();
        client = next;
      }
      await identify('ann');
      return { read: () => all((name, isBoolean) => (isBoolean ? client.getTreatment(name) === 'on' : client.getTreatment(name))), identify };`,
    answer({ path, query }, vendor) {
      if (path.endsWith('/auth')) return { json: { pushEnabled: false, token: '' } };
      if (path.includes('/memberships/')) return { json: { ms: { k: [] }, ls: { k: [] } } };
      if (!path.endsWith('/splitChanges')) return;
      const since = Number(query.get('since'));
      return {
        json: {
          ff: {
            d: since < vendor.time ? mapFlags(vendor, splitDefinition(vendor)) : [],
            s: since,
            t: vendor.time,
          },
          rbs: { d: [], s: -1, t: -1 },
        },
      };
    },
  },
  {
    name: 'optimizely',
    exports: `export { createInstance, createPollingProjectConfigManager } from '@optimizely/optimizely-sdk';`,
    app: `
      const projectConfigManager = createPollingProjectConfigManager({ sdkKey: 'AbC123', urlTemplate: VENDOR + '/datafiles/%s.json', autoUpdate: true, updateInterval: 2000 });
      const client = createInstance({ projectConfigManager });
      await client.onReady();
      let user = client.createUserContext('ann');
      return {
        read: () => all((name, isBoolean) => (isBoolean ? user.decide(name).enabled : user.decide(name).variables.name)),
        identify(id) { user = client.createUserContext(id); },
      };`,
    answer({ path, headers }, vendor) {
      if (!path.startsWith('/datafiles/')) return;
      const modified = new Date(vendor.time).toUTCString();
      return headers['if-modified-since'] === modified
        ? { status: 304 }
        : { json: optimizelyDatafile(vendor), headers: { 'last-modified': modified } };
    },
  },
  {
    name: 'configcat',
    exports: `export { getClient, PollingMode } from '@configcat/sdk/browser';`,
    app: `
      const client = getClient('configcat-sdk-1/${'a'.repeat(22)}/${'b'.repeat(22)}', PollingMode.AutoPoll, { baseUrl: VENDOR });
      await client.waitForReady();
      client.setDefaultUser({ identifier: 'ann' });
      return {
        read: () => all((name, isBoolean) => client.getValueAsync(name, isBoolean ? false : 'none')),
        refresh: () => client.forceRefreshAsync(),
        identify: (identifier) => client.setDefaultUser({ identifier }),
      };`,
    answer: ({ path, query }, vendor) =>
      path.endsWith('/config_v6.json') && {
        json: {
          p: { u: vendor.url, r: 0, s: 'c2FsdA==' },
          f: byName(vendor, (key, value, isBoolean) => ({
            t: isBoolean ? 0 : 1,
            v: isBoolean ? { b: value } : { s: value },
            i: djb2(key),
          })),
        },
        etag: (hash) => `W/"${hash}"`,
        sentEtag: query.get('ccetag'),
      },
  },
  {
    name: 'amplitude',
    exports: `export { Experiment } from '@amplitude/experiment-js-client';`,
    app: `
      const client = Experiment.initialize('client-abc123', { serverUrl: VENDOR, flagsServerUrl: VENDOR });
      await client.fetch({ user_id: 'ann' });
      return {
        read: () => all((name, isBoolean) => (isBoolean ? client.variant(name).value === 'on' : client.variant(name).value)),
        refresh: () => client.fetch(),
        identify: (user_id) => client.fetch({ user_id }),
      };`,
    answer: ({ path }, vendor) =>
      path === '/sdk/v2/vardata' && {
        json: byName(vendor, (_key, value, isBoolean) =>
          isBoolean ? { key: 'off', metadata: { default: true } } : { key: value, value },
        ),
      },
  },
  {
    name: 'devcycle',
    exports: `export { initializeDevCycle } from '@devcycle/js-client-sdk';`,
    app: `
      const client = initializeDevCycle('dvc_client_abc123', { user_id: 'ann' }, { apiProxyURL: VENDOR });
      await client.onClientInitialized();
      return {
        read: () => all((name, isBoolean) => client.variableValue(name, isBoolean ? false : 'none')),
        identify: (user_id) => client.identifyUser({ user_id }),
      };`,
    answer({ path }, vendor) {
      if (path === '/event-stream') return { events: [] };
      if (path !== '/v1/sdkConfig') return { status: 201, text: '{}' };
      const evaluation = { reason: 'TARGETING_MATCH', details: 'All Users', target_id: 'c1' };
      return {
        json: {
          project: {
            _id: 'p1',
            key: 'shop',
            a0_organization: 'org_1',
            settings: { edgeDB: { enabled: false } },
          },
          environment: { _id: 'e1', key: 'production' },
          features: byName(vendor, (key, _value, isBoolean) => ({
            _id: djb2(`feature ${key}`),
            key,
            type: 'release',
            _variation: djb2(`variation ${key}`),
            variationName: isBoolean ? 'Variation Off' : 'Variation On',
            variationKey: isBoolean ? 'variation-off' : 'variation-on',
            eval: evaluation,
          })),
          featureVariationMap: Object.fromEntries(
            mapFlags(vendor, (key) => [djb2(`feature ${key}`), djb2(`variation ${key}`)]),
          ),
          variableVariationMap: {},
          variables: byName(vendor, (key, value, isBoolean) => ({
            _id: djb2(key),
            key,
            type: isBoolean ? 'Boolean' : 'String',
            value,
            eval: evaluation,
          })),
          sse: { url: `${vendor.url}/event-stream`, inactivityDelay: 120000 },
          etag: `"${vendor.rev}"`,
        },
      };
    },
    push: (vendor) => [
      [
        '',
        {
          data: JSON.stringify({
            type: 'refetchConfig',
            etag: `"${vendor.rev}"`,
            lastModified: vendor.time,
          }),
        },
      ],
    ],
  },
  {
    name: 'firebase',
    identity: /"fid":"[^"]+"/,
    exports: `export { initializeApp } from 'firebase/app';
      export { fetchAndActivate, getBoolean, getRemoteConfig, getString } from 'firebase/remote-config';`,
    app: `
      const remote = getRemoteConfig(initializeApp({ apiKey: 'abc123', projectId: 'shop', appId: '1:1:web:1' }));
      await fetchAndActivate(remote);
      return {
        read: () => all((name, isBoolean) => (isBoolean ? getBoolean : getString)(remote, name)),
        refresh() { // As if the 12 hours between fetches had passed.
          remote.settings.minimumFetchIntervalMillis = 0;
          return fetchAndActivate(remote);
        },
      };`,
    fixedHosts: [
      'https://firebaseinstallations.googleapis.com',
      'https://firebaseremoteconfig.googleapis.com',
      'https://firebaseremoteconfigrealtime.googleapis.com',
    ],
    answer({ path, headers, body }, vendor) {
      if (path.endsWith('/installations'))
        return {
          json: {
            fid: JSON.parse(body).fid,
            refreshToken: 'mock',
            authToken: { token: 'mock', expiresIn: '604800s' },
          },
        };
      if (!path.endsWith(':fetch')) return;
      const etag = `etag-shop-firebase-fetch-${vendor.rev}`;
      const json =
        headers['if-none-match'] === etag
          ? { state: 'NO_CHANGE' }
          : { entries: byName(vendor, (_key, value) => String(value)), state: 'UPDATE' };
      return { json: { ...json, templateVersion: String(vendor.rev) }, headers: { etag } };
    },
  },
  {
    name: 'ofrep',
    exports: `export { InMemoryProvider, OpenFeature } from '@openfeature/web-sdk';
      export { OFREPWebProvider } from '@openfeature/ofrep-web-provider';`,
    app: `
      await OpenFeature.setProviderAndWait(new OFREPWebProvider({ baseUrl: VENDOR, pollInterval: 2000 }), { targetingKey: 'ann' });
      const client = OpenFeature.getClient();
      return {
        read: () => all((name, isBoolean) => (isBoolean ? client.getBooleanValue(name, false) : client.getStringValue(name, 'none'))),
        identify: (targetingKey) => OpenFeature.setContext({ targetingKey }),
      };`,
    answer: ({ path }, vendor) =>
      path === '/ofrep/v1/evaluate/flags' && {
        json: {
          flags: mapFlags(vendor, (key, value, isBoolean) => ({
            key,
            value,
            reason: 'STATIC',
            variant: isBoolean ? 'off' : value,
            metadata: {},
          })),
        },
        etag: true,
      },
  },
  flipt('flipt'),
  {
    name: 'reflag',
    exports: `export { ReflagClient } from '@reflag/browser-sdk';`,
    app: `
      const client = new ReflagClient({ publishableKey: 'pub_abc123', user: { id: 'ann' }, apiBaseUrl: VENDOR, sseBaseUrl: VENDOR, appBaseUrl: VENDOR });
      await client.initialize();
      return {
        read: () => all((name, isBoolean) => (isBoolean ? client.getFlag(name).isEnabled : client.getFlag(name).config.key)),
        refresh: () => client.refresh(),
        identify: (id) => client.setContext({ user: { id } }),
      };`,
    answer({ path }, vendor) {
      if (path.endsWith('/sse/client')) return { events: [] };
      if (path !== '/features/evaluated') return { json: { success: true } };
      const features = byName(vendor, (key, value, isBoolean) => ({
        key,
        isEnabled: !isBoolean,
        targetingVersion: 3,
        ruleEvaluationResults: [!isBoolean],
        missingContextFields: [],
        ...(!isBoolean && { config: { key: value, version: 3, payload: {} } }),
      }));
      return { json: { success: true, features, flagStateVersion: 10 + vendor.rev } };
    },
  },
  {
    name: 'featurevisor',
    exports: `export { createInstance } from '@featurevisor/sdk';`,
    app: `
      const load = () => fetch(VENDOR + '/production/featurevisor-tag-all.json').then((response) => response.json());
      const client = createInstance({ datafile: await load(), context: { userId: 'ann' } });
      return {
        read: () => all((name, isBoolean) => (isBoolean ? client.isEnabled(name) : client.getVariation(name))),
        refresh: async () => client.setDatafile(await load()),
        identify: (userId) => client.setContext({ userId }),
      };`,
    answer: (_, vendor) => ({
      json: {
        schemaVersion: '2',
        revision: String(vendor.rev),
        segments: {},
        features: byName(vendor, (key, value, isBoolean) => ({
          bucketBy: 'userId',
          ...(!isBoolean && { variations: [{ value }, { value: 'list' }] }),
          traffic: [
            {
              key: 'everyone',
              segments: '*',
              percentage: isBoolean ? 0 : 100000,
              ...(!isBoolean && { allocation: [{ variation: value, range: [0, 100000] }] }),
            },
          ],
          hash: djb2(key + value),
        })),
      },
      etag: true,
    }),
  },
  {
    name: 'unleash',
    identity: /unleash:repository:sessionId=\S+/,
    exports: `export { UnleashClient } from 'unleash-proxy-client';`,
    app: `
      const client = new UnleashClient({ url: VENDOR + '/api/frontend', clientKey: 'abc123', appName: 'shop', context: { userId: 'ann' } });
      await client.start();
      return {
        read: () => all((name, isBoolean) => (isBoolean ? client.isEnabled(name) : client.getVariant(name).name)),
        refresh: () => client.updateToggles(),
        identify: (userId) => client.updateContext({ userId }),
      };`,
    answer: ({ path }, vendor) =>
      path === '/api/frontend' && {
        json: {
          toggles: mapFlags(
            vendor,
            (name, value) =>
              value && {
                name,
                enabled: true,
                variant: { name: value, enabled: true, feature_enabled: true },
                impressionData: false,
              },
          ).filter(Boolean),
        },
        etag: (hash) => `W/"${hash}"`,
      },
  },
  flagsmith('flagsmith'),
  statsigJs(4),
  statsigJs(5),
];

export const caseNamed = (name) => cases.find((one) => one.name === name);

export const sourceOf = ({ name, source = name }) => `vendor:${source}`;
