// Small pages in the shapes that real apps use, each with its right result.
// A nested flag may be shown with its dotted path before the name given here.
import { expect } from '@playwright/test';

// `before` and `after` are localStorage. `set` is what the tester does: a boolean moves a switch,
// a string fills a text box. Reset all brings back `before`. With no `set`, nothing is offered as a flag.
const entries = [
  {
    id: 'records with active',
    before: {
      flags:
        '[{"name":"promo","description":"Top strip","active":false},{"name":"New cart","active":true}]',
      token: 'abc',
    },
    set: { promo: true, 'New cart': false },
    after: {
      flags:
        '[{"name":"promo","description":"Top strip","active":true},{"name":"New cart","active":false}]',
      token: 'abc',
    },
  },
  {
    id: 'records with key and enabled, and fields of their own',
    before: {
      flags: '[{"id":9007199254740993,"key":"promo","enabled":false,"owner":{"team":"web"}}]',
    },
    set: { promo: true },
    after: {
      flags: '[{"id":9007199254740993,"key":"promo","enabled":true,"owner":{"team":"web"}}]',
    },
  },
  {
    id: 'map of mixed values',
    before: { featureFlags: '{"promo":false,"layout":"grid","pageSize":20}' },
    set: { promo: true, layout: 'list', pageSize: '50' },
    after: { featureFlags: '{"promo":true,"layout":"list","pageSize":50}' },
  },
  {
    id: 'map of ones and zeros',
    before: { featureFlags: '{"promo":1,"chat":0}' },
    set: { promo: false, chat: true },
    after: { featureFlags: '{"promo":0,"chat":1}' },
  },
  {
    id: 'map of objects',
    before: { feature_flags: '{"promo":{"enabled":false,"rollout":10}}' },
    set: { promo: true },
    after: { feature_flags: '{"promo":{"enabled":true,"rollout":10}}' },
  },
  {
    id: 'nested groups',
    before: { 'feature-flags': '{"cart":{"coupons":false,"wallet":true}}' },
    set: { 'cart.coupons': true },
    after: { 'feature-flags': '{"cart":{"coupons":true,"wallet":true}}' },
  },
  {
    id: 'array of enabled names',
    before: { features: '["promo","chat"]' },
    set: { promo: false },
    after: { features: '["chat"]' },
  },
  {
    id: 'comma list',
    before: { flags: 'promo,chat,maps' },
    set: { chat: false },
    after: { flags: 'promo,maps' },
  },
  {
    id: 'name=value pairs',
    before: { 'app.featureToggles': 'promo=1,chat=0' },
    set: { chat: true },
    after: { 'app.featureToggles': 'promo=1,chat=1' },
  },
  {
    id: 'a key for each flag',
    before: { 'feature:promo': 'false', feature_chat: '1', feature_seen_at: '1766000000' },
    set: { 'feature:promo': true, feature_chat: false },
    after: { 'feature:promo': 'true', feature_chat: '0', feature_seen_at: '1766000000' },
  },
  {
    id: 'zustand persist',
    before: { 'feature-flags-storage': '{"state":{"flags":{"promo":false}},"version":3}' },
    set: { promo: true },
    after: { 'feature-flags-storage': '{"state":{"flags":{"promo":true}},"version":3}' },
  },
  {
    id: 'names that look like markup or internals',
    before: {
      flags: '{"<img src=x onerror=alert(1)>":false,"__proto__":false,"größe 100%":false}',
    },
    set: { '<img src=x onerror=alert(1)>': true, ['__proto__']: true, 'größe 100%': true },
    after: { flags: '{"<img src=x onerror=alert(1)>":true,"__proto__":true,"größe 100%":true}' },
  },
  { id: 'not flags: countries', before: { flags: '[{"name":"Peru","png":"/pe.png"}]' } },
  { id: 'not flags: a bitmask', before: { flags: '1042' } },
  { id: 'broken JSON', before: { flags: '[{"name":"promo","active":tru' } },
];

// `script` runs first in the page. `read` is what the app's very next script evaluates,
// and `after` is what it must get once the edits are applied.
const scripts = [
  {
    id: 'plain __ENV',
    script: 'window.__ENV = {REACT_APP_PROMO: "false", REACT_APP_API: "/v1"}',
    set: { REACT_APP_PROMO: true, REACT_APP_API: '/v2' },
    read: '({...window.__ENV})',
    after: { REACT_APP_PROMO: 'true', REACT_APP_API: '/v2' },
  },
  {
    id: 'frozen __ENV',
    script: 'window["__ENV"] = Object.freeze({NEXT_PUBLIC_PROMO: "0"})',
    set: { NEXT_PUBLIC_PROMO: true },
    read: '[__ENV.NEXT_PUBLIC_PROMO, Object.isFrozen(__ENV)]',
    after: ['1', true],
  },
  {
    id: 'spellings',
    script: 'window.__ENV = {A: "ON", B: "no", C: "True", D: "disabled"}',
    set: { A: false, B: true, C: false, D: true },
    read: '({...__ENV})',
    after: { A: 'OFF', B: 'yes', C: 'False', D: 'enabled' },
  },
  {
    id: 'a list of features in one variable',
    script: 'window.__ENV = {NEXT_PUBLIC_FEATURES: "login,billing,reports"}',
    set: { billing: false },
    read: '__ENV.NEXT_PUBLIC_FEATURES',
    after: 'login,reports',
  },
  {
    id: 'typed values',
    script: 'window.__NEXT_DYNAMIC_ENV__ = {PROMO: false, PORT: 3000}',
    set: { PROMO: true, PORT: '4000' },
    read: '({...__NEXT_DYNAMIC_ENV__})',
    after: { PROMO: true, PORT: 4000 },
  },
  {
    id: 'var',
    script: 'var _env_ = {PROMO: "false"}',
    set: { PROMO: true },
    read: '_env_.PROMO',
    after: 'true',
  },
  {
    id: 'filled key by key',
    script:
      'window.__env = window.__env || {}; window.__env.promo = false; window.__env.api = "/v1"',
    set: { promo: true },
    read: '({...__env})',
    after: { promo: true, api: '/v1' },
  },
  {
    id: 'nested',
    script: 'window.__APP_CONFIG__ = {api: "/v1", features: {promo: false, chat: true}}',
    set: { promo: true },
    read: '({...__APP_CONFIG__.features})',
    after: { promo: true, chat: true },
  },
  {
    id: 'the app keeps its own reference',
    script: 'const own = {PROMO: false}; window.FEATURES = own',
    set: { PROMO: true },
    read: 'own.PROMO',
    after: true,
  },
  {
    id: 'a JSON string',
    script: 'window.APP_CONFIG = \'{"promo":false}\'',
    set: { promo: true },
    read: 'JSON.parse(APP_CONFIG).promo',
    after: true,
  },
];

// The app fetches `path`, which serves `body`. With Watch requests on and the edits applied, it gets `after`.
const fetches = [
  {
    id: 'config file',
    path: '/config.json',
    body: { API: '/v1', FEATURE_PROMO: 'false' },
    set: { FEATURE_PROMO: true },
    after: { API: '/v1', FEATURE_PROMO: 'true' },
  },
  {
    id: 'array of enabled names',
    path: '/api/features',
    body: ['promo', '', 'chat'],
    set: { chat: false },
    after: ['promo', ''],
  },
  {
    id: 'wrapped map, over XMLHttpRequest',
    xhr: true,
    path: '/config/p1?environment=e1',
    body: { data: { flags: { promo: false, rollout: 10 } } },
    set: { promo: true, rollout: '100' },
    after: { data: { flags: { promo: true, rollout: 100 } } },
  },
];

const expectPassedOver = ({ ui }) =>
  expect(ui).toContainText(/No flags found.*Passed over localStorage flags: /);

export const storage = entries.map(({ id, before, set = null, after }) => ({
  id: `storage: ${id}`,
  watch: false,
  storage: before,
  app: `got(...${JSON.stringify(Object.keys(before))}.map((key) => localStorage.getItem(key)))`,
  set,
  after: after && Object.values(after),
  stored: { storage: after },
  check: set ? undefined : expectPassedOver,
}));

/** The same, in an app that writes its entries at each start. */
export const rewrittenStorage = storage
  .filter(({ set }) => set)
  .map((sample) => ({
    ...sample,
    id: `rewritten ${sample.id}`,
    app: `for (const entry of ${JSON.stringify(Object.entries(sample.storage))}) localStorage.setItem(...entry);
      ${sample.app}`,
  }));

export const globals = scripts.map(({ id, script, read, set, after }) => ({
  id: `global: ${id}`,
  watch: false,
  head: `<script>${script}</script><script>got(${read})</script>`,
  app: '',
  set,
  after: [after],
}));

export const responses = fetches.map(({ id, path, body, xhr, set, after }) => ({
  id: `response: ${id}`,
  routes: { [path.split('?')[0]]: body },
  app: `const url = '${path}${path.includes('?') ? '&' : '?'}t=' + Math.random();
    if (${xhr}) {
      const request = new XMLHttpRequest();
      request.open('GET', url);
      request.send();
      await new Promise((done) => { request.onload = done });
      got(JSON.parse(request.responseText));
    } else got(await (await fetch(url)).json())`,
  set,
  after: [after],
}));
