// Pages on real libraries with no flags. Their rows stay at none.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { E2E } from '../support/paths.js';
import { expect, test } from '../support/test.js';

const PAGES = {
  'a shop on jQuery and Bootstrap': {
    libraries: [
      'jquery/dist/jquery.min.js',
      'bootstrap/dist/js/bootstrap.bundle.min.js',
      'lodash/lodash.min.js',
    ],
    markup: `<button data-bs-toggle="collapse" data-bs-target="#more" data-toggle="true">More</button><p id="more"></p>
      <li data-features="light,dry"></li><li data-features="warm,dry"></li><i data-flag="pe"></i>
      <script type="application/ld+json">{"@type":"Product","features":{"waterproof":true}}</script>
      <script id="product" type="application/json">{"product":{"features":["waterproof","light"]}}</script>`,
    script: `window.shop = { cart: [], user: { admin: false }, products: [{ features: { wifi: true } }], keys: { toggleCart: ['shift', 'C'] } };
      window.dataLayer = [{ event: 'view', loggedIn: false }]; document.cookie = 'consent=true'; document.cookie = 'sessionFlags=a,b'`,
  },
  'a map and a chart': {
    libraries: ['leaflet/dist/leaflet.js', 'chart.js/dist/chart.umd.min.js'],
    markup: '<div id="place" style="height: 200px"></div><canvas id="sales"></canvas>',
    script: `window.shops = { type: 'FeatureCollection', features: [{ type: 'Feature', id: 'a', properties: { open: true }, geometry: { type: 'Point', coordinates: [0, 1] } }] };
      window.map = L.map('place').setView([0, 0], 3); L.geoJSON(shops).addTo(map);
      window.chart = new Chart(sales, { type: 'bar', data: { labels: ['a'], datasets: [{ data: [1] }] } });
      window.countries = { flags: ['pe', 'cl'], list: [{ name: 'Peru', flag: '🇵🇪', landlocked: false }] }`,
  },
  'a Vue app with highlighted code': {
    libraries: ['vue/dist/vue.global.js', 'prismjs/prism.js'],
    markup: '<div id="root">{{ count }}</div><code class="language-js">/a/gi</code>',
    script: `window.view = Vue.createApp({ data: () => ({ count: 1, dark: false }) }).mount('#root');
      window.process = { env: { NODE_ENV: 'production' } }; window.editor = { env: { webkit: true, mac: false } }`,
  },
  'htmx and Alpine': {
    libraries: ['htmx.org/dist/htmx.min.js', 'alpinejs/dist/cdn.min.js'],
    markup: `<meta name="htmx-config" content='{"includeIndicatorStyles":false}'><div x-data="{ open: false }" data-options='{"loop":true}'></div>`,
    script: `localStorage.theme = 'dark'; localStorage.toggleSidebar = 'true'; localStorage.editor = '{"keys":{"toggle-ruler":["shift","R"]}}'`,
  },
};

for (const [name, { libraries, markup, script }] of Object.entries(PAGES)) {
  test(name, async ({ tester, site }) => {
    const tags = libraries.map((path) => {
      site.script(`/${path}`, readFileSync(join(E2E, 'node_modules', path)));
      return `<script src="/${path}"></script>`;
    });
    await tester.visit(
      site.page(`<body>${markup}${tags.join('')}<script>${script}; window.isReady = true</script>`),
    );
    expect(await tester.page.evaluate('isReady')).toBe(true);
    await expect(tester.ui).toContainText('No flags found');
    await expect(tester.ui.getByRole('listitem')).toHaveCount(0);
  });
}
