// Pages in the ways that real apps hand over flags. `script` sets window.seen, and `after` is that once overridden.
import { expect } from '@playwright/test';

const many = (count, entry) =>
  JSON.stringify(Object.fromEntries(Array.from({ length: count }, (_, n) => entry(n))));

const pages = [
  {
    id: 'flags deep in a global with a neutral name',
    script:
      'window.shopBoot = {user: {admin: false}, site: {featureToggles: {promo: false}}}; window.seen = shopBoot.site.featureToggles.promo',
    switches: ['promo'],
    set: { promo: true },
    after: true,
  },
  {
    id: 'env in a global whose name changes with each build',
    script:
      'window.__kit_a1b2c3 = {base: "", env: {PUBLIC_CHAT: "false"}}; window.seen = __kit_a1b2c3.env.PUBLIC_CHAT',
    set: { PUBLIC_CHAT: true },
    after: 'true',
  },
  {
    id: 'JSON in a script element',
    head: '<script id="boot" type="application/json">{"title":"Shop","features":{"promo":false}}</script>',
    script: 'window.seen = JSON.parse(document.getElementById("boot").textContent)',
    set: { promo: true },
    after: { title: 'Shop', features: { promo: true } },
  },
  {
    id: 'URL-encoded JSON in a meta element',
    head: `<meta name="shop/config/environment" content="${encodeURIComponent('{"featureFlags":{"promo":false}}')}">`,
    script:
      'window.seen = JSON.parse(decodeURIComponent(document.querySelector("meta").getAttribute("content"))).featureFlags.promo',
    set: { promo: true },
    after: true,
  },
  {
    id: 'JSON in a data attribute',
    head: `<div id="app" data-bootstrap='{"common":{"feature_flags":{"PROMO":false}}}'></div>`,
    script:
      'window.seen = JSON.parse(document.getElementById("app").dataset.bootstrap).common.feature_flags.PROMO',
    set: { PROMO: true },
    after: true,
  },
  {
    id: 'a cookie',
    script: `const read = () => document.cookie.match(/feature_flags=([^;]*)/)?.[1];
      if (!read()) document.cookie = 'feature_flags=' + encodeURIComponent('{"promo":false,"chat":true}') + ';path=/';
      window.seen = read()`,
    set: { promo: true },
    after: encodeURIComponent('{"promo":true,"chat":true}'),
    stored: { cookies: [`feature_flags=${encodeURIComponent('{"promo":true,"chat":true}')}`] },
  },
  {
    id: 'a list named experiments',
    storage: { experiments: 'chat,maps' },
    script: 'window.seen = localStorage.getItem("experiments")',
    set: { chat: false },
    after: 'maps',
    stored: { storage: { experiments: 'maps' } },
  },
  {
    id: 'a body read as a stream, as Angular does',
    watch: true,
    routes: { '/assets/config.json': { promo: false } },
    script: `fetch('/assets/config.json').then(async ({body}) => { const reader = body.getReader(), parts = [];
      for (let part; !(part = await reader.read()).done; ) parts.push(part.value);
      window.seen = JSON.parse(await new Blob(parts).text()) })`,
    set: { promo: true },
    after: { promo: true },
  },
  {
    id: 'several GraphQL operations on one path',
    watch: true,
    routes: {
      '/graphql': ({ body }) =>
        body.includes('Flags')
          ? { data: { featureFlags: [{ name: 'promo', enabled: false }] } }
          : { data: { team: { features: { sso: false } } } },
    },
    script: `const ask = (operationName) => fetch('/graphql', {method: 'POST', body: JSON.stringify({operationName})}).then((r) => r.json());
      (async () => { const a = await ask('Flags'), b = await ask('Team'); window.seen = [a.data.featureFlags[0].enabled, b.data.team.features.sso] })()`,
    set: { promo: true, sso: true },
    after: [true, true],
  },
  {
    id: 'not flags: toggle as a verb',
    storage: { editor: '{"keys":{"toggleRuler":["shift","R"],"save":["ctrl","S"]}}' },
    script: 'window.seen = 1',
    switches: [],
  },
  {
    id: 'flags behind a library’s settings and a long config',
    script: `window.__kitSettings__ = ${many(200, (n) => [`rule${n}`, n % 2 ? `value ${n}` : false])};
      window.appConfig = {...${many(150, (n) => [`service${n}Url`, `/s/${n}`])}, featureToggles: {promo: false}};
      window.seen = appConfig.featureToggles.promo`,
    check: (tester) => expect(tester.switch('promo')).toBeInViewport(),
    set: { promo: true },
    after: true,
  },

  {
    id: 'a router’s matches, in an array',
    script:
      'window.__router = {matches: [{id: "root"}, {id: "routes/shop.$id", data: {user: {admin: false}, flags: {promo: false}}}]}; window.seen = __router.matches[1].data.flags.promo',
    switches: ['promo'],
    set: { promo: true },
    after: true,
  },
  {
    id: 'boot data as a JSON string, beside a product',
    script: `window.STATE = '{"product":{"features":["light"]},"labs":{"promo":false}}'; window.seen = JSON.parse(STATE).labs.promo`,
    switches: ['promo'],
    set: { promo: true },
    after: true,
  },
  {
    id: 'a script element that the app copies to a global and removes',
    head: '<script id="state" type="application/json">{"props":{"flags":{"promo":false}}}</script>',
    script:
      'window.__DATA__ = JSON.parse(document.getElementById("state").textContent); window.seen = __DATA__.props.flags.promo',
    switches: ['promo'],
    set: { promo: true },
    after: true,
  },
  {
    id: 'a script element of two megabytes',
    head: `<script type="application/json" data-target="app">{"features":{"promo":false},"text":"${'x'.repeat(2e6)}"}</script>`,
    script: 'window.seen = JSON.parse(document.querySelector("[data-target]").text).features.promo',
    set: { promo: true },
    after: true,
  },
  {
    id: 'a list in a meta element',
    head: '<meta name="enabled-features" content="chat,maps">',
    script: 'window.seen = document.querySelector("meta").content',
    switches: ['chat', 'maps'],
    set: { chat: false },
    after: 'maps',
  },
  {
    id: 'a cookie that escapes only its quotes and commas, beside a session',
    script: `if (!document.cookie.includes('prefs')) document.cookie = 'prefs={%22flags%22:{%22promo%22:false%2C%22chat%22:true}}';
      document.cookie = 'app_session={%22features%22:{%22admin%22:false}}';
      window.seen = document.cookie.match(/prefs=([^;]*)/)[1]`,
    switches: ['promo', 'chat'],
    set: { promo: true },
    after: '{%22flags%22:{%22promo%22:true%2C%22chat%22:true}}',
    stored: {
      cookies: [
        'app_session={%22features%22:{%22admin%22:false}}',
        'prefs={%22flags%22:{%22promo%22:true%2C%22chat%22:true}}',
      ],
    },
  },
  {
    id: 'two operations whose answers have one shape',
    watch: true,
    routes: {
      '/graphql': ({ body }) => ({
        data: { features: body.includes('Mine') ? { promo: false } : { promo: false, sso: false } },
      }),
    },
    script: `const ask = (name) => fetch('/graphql', {method: 'POST', body: JSON.stringify({query: 'query ' + name + ' { features }'})}).then((r) => r.json());
      (async () => { const a = await ask('Mine'), b = await ask('Theirs'); window.seen = [a.data.features, b.data.features.sso] })()`,
    switches: ['promo', 'sso'],
    set: { sso: true },
    after: [{ promo: false }, true],
  },
  {
    id: 'two answers on one path, told apart by nothing',
    watch: true,
    routes: {
      '/rpc': ({ body }) =>
        body === '1' ? { me: { flags: { promo: false } } } : { team: { flags: { sso: false } } },
    },
    script: `const ask = (body) => fetch(new Request('/rpc', {method: 'POST', body})).then((r) => r.json());
      (async () => { const a = await ask('1'), b = await ask('2'); window.seen = [a.me.flags.promo, b.team.flags.sso] })()`,
    set: { promo: true, sso: true },
    after: [true, true],
  },
];

export const finding = pages.map(({ head = '', script, after, ...rest }) => ({
  watch: false,
  set: null,
  ...rest,
  head: `${head}<script>${script}</script>`,
  app: 'await until(() => window.seen !== undefined); got(seen)',
  after: [after],
}));
