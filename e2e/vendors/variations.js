// The same SDKs with other options and payloads. Beside the fields of cases.js:
//   prefix     a team's own path before the vendor's
//   values     more flags
//   more       [path, value] for further overrides
//   own, seen  what `read` gives beyond the mock's values, without and with the overrides
//   hasOneUser    the test changes no user
import {
  caseNamed,
  darkly3,
  darkly4,
  darklyFlags,
  djb2,
  flagsmith,
  flipt,
  growthbook,
  growthbookPayload,
  mapFlags,
  optimizelyDatafile,
  splitDefinition,
} from './cases.js';

/** A case with pieces of its app replaced. */
function vary(base, name, replacements, more = {}) {
  const sdk = typeof base === 'string' ? caseNamed(base) : base;
  const app = Object.entries(replacements).reduce((code, [old, fresh]) => {
    if (!code.includes(old)) throw Error(`${name}: the app has no ${old}`);
    return code.replace(old, fresh);
  }, sdk.app);
  return { ...sdk, source: sdk.source ?? sdk.name, name, app, ...more };
}

/** For `read` to give these expressions too. */
const reading = (extra) => ({ 'read: () => all(': `read: () => allWith({ ${extra} })(` });

/** An `answer` that edits the JSON of a case's own. */
const editing = (base, edit) => (request, vendor) => {
  const given = caseNamed(base).answer(request, vendor);
  if (given?.json) edit(given.json, vendor, request);
  return given;
};

const TYPED = {
  values: { size: 20, theme: { dark: false } },
  more: [
    [['size'], 1.5],
    [['theme'], { dark: true }],
  ],
  seen: { size: 1.5, theme: { dark: true } },
};

function darklyEvents(vendor, intentCode) {
  const puts = Object.entries(darklyFlags(vendor)).map(([key, { version, ...object }]) => [
    'put-object',
    { kind: 'flag-eval', key, version, object },
  ]);
  return [
    ['server-intent', { payloads: [{ id: 'p', target: vendor.rev, intentCode, reason: 'mock' }] }],
    ...puts,
    ['payload-transferred', { state: `(p:p:${vendor.rev})`, version: vendor.rev }],
  ];
}

const deletions = (vendor) => [['delete', { key: 'promo', version: 1000 + vendor.rev }]];

const launchDarkly = [
  vary(
    darkly3('', false),
    'LaunchDarkly polling behind a prefix, with numbers and JSON',
    {},
    { ...TYPED, prefix: '/ld/proxy' },
  ),
  vary(darkly3('', false), 'LaunchDarkly by REPORT, bootstrapped from localStorage', {
    'baseUrl:': "useReport: true, bootstrap: 'localStorage', baseUrl:",
  }),
  ...[darkly3, darkly4].map((darkly, index) =>
    vary(
      darkly('', true),
      `LaunchDarkly ${index + 3} when a flag is deleted, and one is added`,
      reading("beta: client.variation('beta', false)"),
      {
        push: (vendor) => [
          ...deletions(vendor),
          ...darkly()
            .push(vendor)
            .filter(([, { key }]) => key !== 'promo'),
        ],
        more: [[['beta'], true]],
        own: { beta: false },
        seen: { beta: true },
      },
    ),
  ),
  vary(
    darkly4('', false),
    'LaunchDarkly 4 polling by REPORT, for an anonymous user',
    { 'baseUri:': 'useReport: true, baseUri:', "key: 'ann'": 'anonymous: true' },
    { identity: /LaunchDarkly_ContextKeys_user=\S+/ },
  ),
  vary(
    darkly4('', true),
    'LaunchDarkly 4 on its newer protocol',
    {
      'baseUri:': 'dataSystem: {}, baseUri:',
      'client.start()': 'client.start({ identifyOptions: { waitForNetworkResults: true } })',
    },
    {
      answer({ path }, vendor) {
        const events = darklyEvents(vendor, 'xfer-full');
        if (path.startsWith('/sdk/goals/')) return { json: [] };
        if (path.startsWith('/sdk/stream/eval')) return { events };
        if (path.startsWith('/sdk/poll/eval'))
          return { json: { events: events.map(([event, data]) => ({ event, data })) } };
      },
      push: (vendor) =>
        darklyEvents(vendor, 'xfer-changes').toSpliced(-1, 0, [
          'delete-object',
          { kind: 'flag-eval', key: 'promo', version: 1000 },
        ]),
    },
  ),
];

const postHog = [
  vary(
    'posthog',
    'PostHog before version 4 of its payload',
    {},
    {
      exports: `export { default as posthog } from 'posthog-js-v2';`,
    },
  ),
  vary(
    'posthog',
    'PostHog with a number and an object',
    reading(
      "size: posthog.getFeatureFlagPayload('size'), theme: posthog.getFeatureFlagPayload('theme')",
    ),
    TYPED,
  ),
  ...["persistence: 'cookie'", "persistence: 'sessionStorage'", 'split_storage: true'].map(
    (option) =>
      vary(
        'posthog',
        `PostHog with ${option}`,
        { 'api_host:': `${option}, api_host:` },
        option.includes('session') ? { identity: undefined } : {},
      ),
  ),
  vary(
    'posthog',
    'PostHog’s older payload, behind a prefix',
    {},
    {
      prefix: '/ingest',
      answer: editing('posthog', (json, vendor) => {
        if (json.flags) Object.assign(json, { flags: undefined, featureFlags: vendor.values });
      }),
    },
  ),
  vary(
    'posthog',
    'PostHog with a payload',
    reading("copy: posthog.getFeatureFlagPayload('layout')"),
    {
      answer: editing('posthog', ({ flags }) => {
        if (flags) flags.layout.metadata.payload = '{"columns":2}';
      }),
      more: [[['layout', 'payload'], { columns: 3 }]],
      own: { copy: { columns: 2 } },
      seen: { copy: { columns: 3 } },
    },
  ),
];

function growthbookRules(vendor) {
  const json = growthbookPayload(vendor, true);
  const { promo, layout } = json.features;
  Object.assign(layout, {
    defaultValue: 'none',
    rules: [{ key: 'test', variations: ['grid', 'list'], weights: [1, 0], hashAttribute: 'id' }],
  });
  promo.rules.unshift({
    parentConditions: [{ id: 'tick', condition: { value: 'never' }, gate: true }],
  });
  return json;
}

export const growthbookWithRules = growthbook(
  'GrowthBook polling, with rules, an experiment and a prerequisite',
  {
    answer: (_, vendor) => ({ json: growthbookRules(vendor), etag: true }),
    push: undefined,
  },
);

const growthBook = [
  { ...growthbookWithRules, ...TYPED },
  vary(
    growthbook(''),
    'GrowthBook evaluating remotely',
    { 'apiHost:': 'remoteEval: true, apiHost:' },
    {
      answer: (_, vendor) => ({ json: growthbookPayload(vendor, true) }),
      push: undefined,
    },
  ),
];

export const statsigWithLayer = vary(
  'statsig',
  'Statsig with a layer, and an added gate',
  reading(
    "columns: client.getLayer('page').get('columns', 0), dark: client.getLayer('page').get('dark', true), beta: client.checkGate('beta')",
  ),
  {
    answer: editing('statsig', (json) => {
      const name = djb2('page');
      json.layer_configs[name] = {
        name,
        rule_id: 'default',
        secondary_exposures: [],
        value: { columns: 2, dark: false },
      };
    }),
    more: [
      [['page', 'columns'], 3],
      [['beta'], true],
    ],
    own: { columns: 2, dark: false, beta: false },
    seen: { columns: 3, beta: true },
  },
);

const statsig = [
  statsigWithLayer,
  vary(
    'statsig',
    'Statsig with plain names',
    { 'api:': "initializeHashAlgorithm: 'none', api:" },
    {
      answer: editing('statsig', (json, vendor) => {
        json.hash_used = 'none';
        mapFlags(vendor, (name, _, isBoolean) => {
          const group = isBoolean ? json.feature_gates : json.dynamic_configs;
          group[name] = { ...group[djb2(name)], name };
          delete group[djb2(name)];
        });
      }),
    },
  ),
];

const base64 = (data) => btoa(JSON.stringify(data));
const notice = (data) => [
  'message',
  { id: 'n', channel: 'a_b_splits', timestamp: Date.now(), data: JSON.stringify(data) },
];

function streamingSplit(name, noticeOf) {
  return vary(
    'split',
    name,
    { 'featuresRefreshRate: 5': 'featuresRefreshRate: 600' },
    {
      answer(request, vendor) {
        if (request.path.endsWith('/sse')) return { events: [] };
        if (!request.path.endsWith('/auth')) return caseNamed('split').answer(request, vendor);
        const iat = Math.floor(Date.now() / 1000);
        const claims = {
          iat,
          exp: iat + 3600,
          'x-ably-capability': JSON.stringify({ a_b_splits: ['subscribe'] }),
        };
        return { json: { pushEnabled: true, connDelay: 0, token: `e30.${base64(claims)}.mock` } };
      },
      push: (vendor) => [notice({ changeNumber: vendor.time, ...noticeOf(vendor) })],
      // Another user would make the SDK open a new stream.
      hasOneUser: true,
    },
  );
}

const split = [
  streamingSplit('Split streaming a flag’s definition', (vendor) => ({
    type: 'SPLIT_UPDATE',
    pcn: vendor.time - 1000,
    c: 0,
    d: base64(splitDefinition(vendor)('promo', false, true)),
  })),
  streamingSplit('Split streaming a kill', () => ({
    type: 'SPLIT_KILL',
    splitName: 'layout',
    defaultTreatment: 'grid',
  })),
  vary(
    'split',
    'Split with InLocalStorage',
    {
      'urls, scheduler': 'urls, storage: InLocalStorage(), scheduler',
      ...reading('names: factory.manager().names().sort()'),
    },
    {
      own: { names: ['layout', 'new_feature', 'promo', 'tick'] },
    },
  ),
];

/** `promo` is in an experiment and shares its rollout with `twin`. `sale` is an A/B test with variables. */
function optimizelyRules(vendor) {
  const json = optimizelyDatafile(vendor);
  const [promo] = json.featureFlags;
  const experiment = (id, variations) => ({
    id,
    key: id,
    status: 'Running',
    layerId: id,
    audienceIds: [],
    forcedVariations: {},
    variations,
    trafficAllocation: [{ entityId: variations[0].id, endOfRange: 10000 }],
  });
  json.experiments.push(
    experiment('e1', [{ id: 'v1', key: 'off', featureEnabled: false, variables: [] }]),
    experiment('e2', [
      {
        id: 'v2',
        key: 'small',
        featureEnabled: true,
        variables: [
          { id: 's1', value: '5' },
          { id: 's2', value: '{"a":1}' },
        ],
      },
      {
        id: 'v3',
        key: 'large',
        featureEnabled: true,
        variables: [
          { id: 's1', value: '50' },
          { id: 's2', value: '{"a":2}' },
        ],
      },
    ]),
  );
  promo.experimentIds = ['e1'];
  json.rollouts[1].experiments[0].variations[0].variables = [{ id: '201', value: 'grid' }];
  json.featureFlags.push(
    { ...promo, id: '900', key: 'twin' },
    {
      id: '901',
      key: 'sale',
      rolloutId: '',
      experimentIds: ['e2'],
      variables: [
        { id: 's1', key: 'percent', type: 'integer', defaultValue: '0' },
        { id: 's2', key: 'style', type: 'string', subType: 'json', defaultValue: '{}' },
      ],
    },
  );
  return json;
}

const optimizely = vary(
  'optimizely',
  'Optimizely with experiments, typed variables and a shared rollout',
  reading(
    "twin: user.decide('twin').enabled, variation: user.decide('sale').variationKey, sale: user.decide('sale').variables, known: Object.keys(client.getOptimizelyConfig().featuresMap).length",
  ),
  {
    answer: (_, vendor) => ({ json: optimizelyRules(vendor) }),
    more: [
      [['sale', 'style'], { a: 3 }],
      [['sale'], 'large'],
    ],
    own: { twin: false, variation: 'small', sale: { percent: 5, style: { a: 1 } }, known: 6 },
    seen: { variation: 'large', sale: { percent: 50, style: { a: 3 } } },
  },
);

const configCat = vary(
  'configcat',
  'ConfigCat with rules, percentages and numbers',
  {
    "await client.waitForReady();\n      client.setDefaultUser({ identifier: 'ann' });":
      "client.setDefaultUser({ identifier: 'ann' }); await client.waitForReady();",
    ...reading("size: client.getValueAsync('size', 0)"),
  },
  {
    answer: editing('configcat', ({ f }) => {
      f.promo.r = [
        { c: [{ u: { a: 'Identifier', c: 0, l: ['ann', 'bob'] } }], s: { v: { b: false } } },
      ];
      Object.assign(f.layout, { v: { s: 'list' }, p: [{ p: 100, v: { s: 'grid' } }] });
      f.size = { t: 2, v: { i: 20 } };
    }),
    more: [[['size'], 1.5]],
    own: { size: 20 },
    seen: { size: 1.5 },
  },
);

const amplitude = vary(
  'amplitude',
  'Amplitude evaluating locally',
  { "client.fetch({ user_id: 'ann' })": "client.start({ user_id: 'ann' })" },
  {
    answer(request, vendor) {
      if (request.path !== '/sdk/v2/flags') return caseNamed('amplitude').answer(request, vendor);
      const local = (key, variant) => ({
        key,
        metadata: { evaluationMode: 'local' },
        variants: { [variant.key]: variant },
        segments: [{ variant: variant.key }],
      });
      return {
        json: [
          local('promo', { key: 'off', metadata: { default: true } }),
          local('layout', { key: 'grid', value: 'grid' }),
        ],
      };
    },
  },
);

const devCycle = vary(
  'devcycle',
  'DevCycle for an anonymous user, with added numbers and JSON',
  {
    "{ user_id: 'ann' }": '{ isAnonymous: true }',
    ...reading("size: client.variableValue('size', 0), theme: client.variableValue('theme', {})"),
  },
  {
    more: TYPED.more,
    own: { size: 0, theme: {} },
    seen: TYPED.seen,
    identity: /dvc:anonymous_user_id=\S+/,
    // The SDK forgets its anonymous user on meeting another.
    hasOneUser: true,
  },
);

const everyone = [
  { type: 'THRESHOLD_ROLLOUT_TYPE', rank: 1, threshold: { percentage: 100, value: false } },
];

const featurevisor = vary(
  'featurevisor',
  'Featurevisor at the team’s own address, with forced values and a variable',
  {
    'production/featurevisor-tag-all': 'static/data',
    ...reading("columns: client.getVariable('layout', 'columns')"),
  },
  {
    answer: editing('featurevisor', ({ features }) => {
      const conditions = [{ attribute: 'userId', operator: 'equals', value: 'ann' }];
      features.promo.force = [{ conditions, enabled: false }];
      features.layout.force = [{ conditions, variation: 'grid', variables: { columns: 2 } }];
      features.layout.variablesSchema = { columns: { type: 'integer', defaultValue: 2 } };
    }),
    more: [[['layout', 'columns'], 3]],
    own: { columns: 2 },
    seen: { columns: 3 },
  },
);

const featurevisor1 = vary(
  'featurevisor',
  'Featurevisor 1, with a variable',
  {
    'client.isEnabled(name) : client.getVariation(name)':
      'client.isEnabled(name, context) : client.getVariation(name, context)',
    "await load(), context: { userId: 'ann' } });": "await load() }), context = { userId: 'ann' };",
    'client.setContext({ userId })': 'Object.assign(context, { userId })',
    ...reading("columns: client.getVariable('layout', 'columns', context)"),
  },
  {
    exports: `export { createInstance } from 'featurevisor1';`,
    answer: editing('featurevisor', (json) => {
      json.features.layout.variablesSchema = [{ key: 'columns', type: 'integer', defaultValue: 2 }];
      const features = Object.entries(json.features).map(([key, feature]) => ({ key, ...feature }));
      for (const { traffic } of features) traffic[0].allocation ??= [];
      Object.assign(json, { schemaVersion: '1', attributes: [], segments: [], features });
    }),
    more: [[['layout', 'columns'], 3]],
    own: { columns: 2 },
    seen: { columns: 3 },
  },
);

const flagsmith12 = {
  ...flagsmith('flagsmith12', { cacheFlags: true }),
  exports: `export { default as flagsmith } from '@flagsmith/flagsmith';`,
};

/** `keyOf` gives the key of the option that has a value. */
const withVariants = (name, keyOf, more) =>
  vary(flagsmith12, name, reading("variant: flagsmith.getAllFlags().layout.variant ?? 'none'"), {
    answer: editing('flagsmith', (json) => {
      for (const state of json.flags ?? json)
        if (state.feature.name === 'layout') state.variant = keyOf(state.feature_state_value);
    }),
    own: { variant: keyOf('grid') },
    ...more,
  });

export const variations = [
  withVariants('Flagsmith 12, whose variants are their values', String, {
    seen: { variant: 'mosaic' },
  }),
  withVariants('Flagsmith 12, whose variants have other keys', () => 'control', {
    seen: { variant: 'none' },
  }),
  withVariants('Flagsmith 12, with an override of the variant too', () => 'control', {
    more: [[['layout', 'variant'], 'treatment']],
    seen: { variant: 'treatment' },
  }),
  featurevisor1,
  ...launchDarkly,
  ...postHog,
  ...growthBook,
  ...statsig,
  ...split,
  optimizely,
  configCat,
  amplitude,
  devCycle,
  flipt('Flipt with a rollout', { rollouts: everyone }),
  featurevisor,
  vary(
    'unleash',
    'An Unleash proxy, by POST',
    { "'/api/frontend',": "'/proxy', usePOSTrequests: true," },
    {
      answer: (request, vendor) =>
        request.path === '/proxy' && caseNamed('unleash').answer({ path: '/api/frontend' }, vendor),
    },
  ),
  {
    ...flagsmith('Flagsmith with cacheFlags and a number', { cacheFlags: true }),
    values: { size: 20 },
    more: [[['size'], 1.5]],
    seen: { size: 1.5 },
  },
];
