// One flag in several places, and ways of reading a flag that an override could miss.

import { expect } from '@playwright/test';
import { initTRPC } from '@trpc/server';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { FLAGS, fetched } from './harm.js';

const post = (body) =>
  `(await (await fetch('/graphql', {method: 'POST', body: JSON.stringify(${body})})).json())`;
const OFF = { promo: false };
const viewer = { __typename: 'User', id: '1', featureFlags: { __typename: 'Flags', ...OFF } };
const ANSWERS = {
  Me: { me: { __typename: 'User', id: '1', name: 'Ann' } },
  Cart: { cart: { __typename: 'Cart', total: 2 } },
  Flags: { viewer },
  Header: { viewer: { ...viewer, name: 'Ann' } },
};
const answer = ({ operationName }) => ({ data: ANSWERS[operationName] });
const GRAPHQL = {
  '/graphql': ({ body }) =>
    body[0] === '[' ? JSON.parse(body).map(answer) : answer(JSON.parse(body)),
};
const VISITS = ['/cart', '/account'];
const BEFORE_FLAGS = `{'/': ['Me'], '/cart': ['Cart'], '/account': ['Me', 'Cart']}[location.pathname]`;

const APOLLO = `import {ApolloClient, HttpLink, InMemoryCache, gql} from '@apollo/client';
  import {BatchHttpLink} from '@apollo/client/link/batch-http';
  const QUERIES = {Me: gql\`query Me {me {id name}}\`, Cart: gql\`query Cart {cart {total}}\`,
    Flags: gql\`query Flags {viewer {id featureFlags {promo}}}\`, Header: gql\`query Header {viewer {id name featureFlags {promo}}}\`};`;

const { router, procedure } = initTRPC.create();
const trpc = createHTTPHandler({
  basePath: '/trpc/',
  router: router({
    Me: procedure.query(() => ({ id: 1, isAdmin: false })),
    Cart: procedure.query(() => ({ total: 2 })),
    features: router({ map: procedure.query(() => OFF) }),
  }),
});

const inertiaPage = (component) => ({
  component,
  url: '/',
  version: '1',
  props: { errors: {}, features: OFF },
});

export const oneFlag = [
  {
    id: 'in markup at first, then in each route’s JSON',
    routes: { '/orders': { props: { features: OFF } } },
    head: `<div id="app" data-page='{"props":{"features":{"promo":false}}}'></div>`,
    app: `got(JSON.parse(document.getElementById('app').dataset.page).props.features.promo);
      got(${fetched('/orders')}.props.features.promo)`,
    async check(tester) {
      await tester.ui.getByRole('button', { name: /^Options for/ }).click();
      await expect(tester.row('promo')).toContainText(/In 2 places.*data-page.*\/orders/);
    },
  },
  {
    id: 'in two spellings',
    routes: {
      '/api/start': { featureFlags: OFF },
      '/api/cart': { user: { feature_flags: { promo: 'off' } } },
    },
    after: [true, 'on'],
    app: `got(${fetched('/api/start')}.featureFlags.promo, ${fetched('/api/cart')}.user.feature_flags.promo)`,
  },
  {
    id: 'fetched, and kept in a global',
    routes: { '/config.json': { promo: false, chat: true } },
    switches: ['promo', 'chat'],
    app: `window.appConfig = ${fetched('/config.json')}; got(appConfig.promo)`,
  },
  {
    id: 'in a stored entry and a response',
    storage: { featureFlags: '{"promo":false}' },
    routes: { '/api/me': { featureFlags: { ...OFF, chat: true, beta: true } } },
    set: null,
    switches: ['promo', 'chat', 'beta'],
    app: `got(JSON.parse(localStorage.getItem('featureFlags')).promo, ${fetched('/api/me')}.featureFlags.promo)`,
  },
  {
    id: 'equal names in unrelated collections stay apart',
    routes: { '/api/start': { featureFlags: OFF }, '/api/lab': { experiments: OFF } },
    switches: ['promo', 'promo'],
    set: {},
    check: (tester) => tester.ui.getByRole('list', { name: /start/ }).getByRole('switch').check(),
    app: `got(${fetched('/api/start')}.featureFlags.promo, ${fetched('/api/lab')}.experiments.promo)`,
  },
  {
    id: 'an attribute of each item is not the flag',
    routes: {
      '/api/start': { features: OFF },
      '/api/teams': { teams: [{ features: OFF }, { features: OFF }] },
    },
    app: `got(${fetched('/api/start')}.features.promo, ${fetched('/api/teams')}.teams)`,
  },
  {
    id: 'in a GraphQL batch whose members vary',
    visits: VISITS,
    routes: GRAPHQL,
    app: `const names = [...${BEFORE_FLAGS}, 'Flags'];
      got(${post('names.map((operationName) => ({operationName}))')}.at(-1).data.viewer.featureFlags.promo)`,
  },
  {
    id: 'in two responses, one as a JSON string',
    routes: {
      '/config': { labs: OFF },
      '/settings': {
        settings: [
          { key: 'title', value: 'Blog' },
          { key: 'labs', value: '{"promo":false}' },
        ],
      },
    },
    app: `got(${fetched('/config')}.labs.promo); got(JSON.parse(${fetched('/settings')}.settings[1].value).promo)`,
  },
  {
    id: 'Apollo, whose second operation overwrites the first',
    routes: GRAPHQL,
    app: `${APOLLO} const client = new ApolloClient({cache: new InMemoryCache(), link: new HttpLink({uri: '/graphql'})});
      for (const query of [QUERIES.Flags, QUERIES.Header]) {
        await client.query({query});
        got(client.readQuery({query: QUERIES.Flags}).viewer.featureFlags.promo);
      }`,
  },
  {
    id: 'Apollo, in batches',
    visits: VISITS,
    routes: GRAPHQL,
    app: `${APOLLO} const client = new ApolloClient({cache: new InMemoryCache(), link: new BatchHttpLink({uri: '/graphql'})});
      const results = await Promise.all([...${BEFORE_FLAGS}, 'Flags'].map((name) => client.query({query: QUERIES[name]})));
      got(results.pop().data.viewer.featureFlags.promo, results)`,
  },
  ...['httpBatchLink', 'httpBatchStreamLink', 'httpLink'].map((link) => ({
    id: `tRPC’s ${link}`,
    visits: VISITS,
    handlers: Object.fromEntries(
      [
        'Me',
        'Cart',
        'features.map',
        'Me,features.map',
        'Cart,features.map',
        'Me,Cart,features.map',
      ].map((path) => [`/trpc/${path}`, trpc]),
    ),
    app: `import {createTRPCClient, ${link}} from '@trpc/client';
      const client = createTRPCClient({links: [${link}({url: '/trpc'})]});
      const results = await Promise.all([...${BEFORE_FLAGS}.map((name) => client[name].query()), client.features.map.query()]);
      got(results.pop().promo, results)`,
  })),
  {
    id: 'Inertia',
    strays: 'the page’s history',
    routes: { '/orders': inertiaPage('Orders') },
    headers: { 'x-inertia': 'true' },
    head: `<script data-page="app" type="application/json">${JSON.stringify(inertiaPage('Home'))}</script><div id="app"></div>`,
    app: `import {getInitialPageFromDOM, router} from '@inertiajs/core';
      let shown;
      router.init({initialPage: getInitialPageFromDOM('app'), resolveComponent: (name) => name,
        async swapComponent({page}) { got(page.props.features.promo, shown = page.component) }});
      await until(() => shown);
      await new Promise((onFinish) => router.visit('/orders', {onFinish}))`,
  },
];

export const waysToRead = [
  {
    id: 'a proxy’s payload, read as a stream',
    routes: {
      '/proxy': {
        toggles: [{ name: 'promo', enabled: false, variant: { name: 'disabled', enabled: false } }],
      },
    },
    app: `const {body} = await fetch('/proxy');
      got((await new Response(body.pipeThrough(new TransformStream())).json()).toggles[0].enabled)`,
  },
  {
    id: 'markup that is inserted and read in one task',
    app: `document.body.insertAdjacentHTML('beforeend', '<p id="late" data-features=\\'{"promo":false}\\'></p>');
      got(JSON.parse(late.dataset.features).promo)`,
  },
  {
    id: 'text that is read in onprogress',
    routes: FLAGS,
    app: `const request = new XMLHttpRequest(); request.open('GET', '/api/flags');
      request.onprogress = () => got(JSON.parse(request.responseText).promo);
      await new Promise((done) => { request.onload = done; request.send() })`,
  },
  {
    id: 'a cookie that the server sets again, read through cookieStore',
    routes: { '/api/session': {} },
    headers: { 'set-cookie': `flags=${encodeURIComponent('{"promo":false}')}; Path=/` },
    says: 'the server has set the cookie again',
    app: `await fetch('/api/session'); got(JSON.parse(decodeURIComponent((await cookieStore.get('flags')).value)).promo)`,
  },
];

const onlyLooks = (id, sample) => ({ id, set: null, switches: [], ...sample });
const afterFetch = (path, body) => ({ routes: { [path]: body }, app: `got(${fetched(path)})` });

export const noise = [
  onlyLooks(
    'translations',
    afterFetch('/locales/en', {
      label: { flags: 'Flags' },
      json: { toggle: 'Turn text & objects into each other' },
    }),
  ),
  onlyLooks('an attribute of each file type', {
    app: `window.wiki = {types: {png: {flags: ['image']}, gif: {flags: ['image']}}}; got(1)`,
  }),
  onlyLooks('an attribute of each media type', {
    app: `const info = Object.fromEntries(['png', 'gif', 'jpeg'].map((type) => ['image/' + type, {flags: ['image']}]));
      window.wiki = {info}; got(1)`,
  }),
  onlyLooks('the app’s settings come before a library’s stray switches', {
    app: `window.injected = {includeLargeFeatures: true}; window.EditorEnvironment = {globalAPI: true};
      got(${fetched('/settings')})`,
    routes: { '/settings': { diagnostics: true, projects: false } },
    switches: ['diagnostics', 'projects', 'globalAPI', 'includeLargeFeatures'],
  }),
  onlyLooks(
    'a count',
    afterFetch('/api/projects', { projects: [{ name: 'Shop', featureCount: 0 }] }),
  ),
  onlyLooks('a marker attribute', {
    head: '<script type="application/json" data-flag-values="true">"abc.def"</script>',
    app: 'got(1)',
  }),
  onlyLooks('many switches in the app’s settings stay in view', {
    ...afterFetch(
      '/rest/settings',
      Object.fromEntries(
        [...'ABCDEFGHIJKLMNOPQRSTUVWX'].map((letter) => [`area${letter}`, { enabled: false }]),
      ),
    ),
    switches: [...'ABCDEFGHIJKLMNOPQRSTUVWX'].map((letter) => `area${letter}`),
  }),
  onlyLooks('keys that the app asked for and did not find', {
    switches: undefined,
    app: `got(['feed', 'messages'].map((name) => localStorage.getItem('featureFlags.' + name)))`,
    check: ({ ui }) =>
      expect(ui.getByRole('listitem')).toHaveText([/feed.*Not set/, /messages.*Not set/]),
  }),
];
