// Takes the manual's screenshots from the built product: node e2e/screenshots.js [folder]
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { openExtensionTab } from './support/chromium.js';
import { chromiumOptions } from './support/launch.js';
import { ROOT } from './support/paths.js';
import { startSite } from './support/site.js';
import { Tester } from './support/tester.js';

process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
const folder = process.argv[2] ?? join(ROOT, 'docs/images');
const site = await startSite();

const flags = JSON.stringify([
  { name: 'promo', description: 'Free-shipping strip above the product', active: false },
  { name: 'one-click', description: 'Buy without visiting the cart', active: true },
  { name: 'new-search', description: 'Search as you type', active: false },
]);
const url = site.page(`
  <style>
    html { color-scheme: light dark; font: 16px system-ui } body { margin: 32px; width: 380px }
    p:empty { display: none } #promo { padding: 12px; border-radius: 6px; background: #0b57d0; color: #fff }
  </style>
  <h1>Shop</h1><p id="promo"></p><h2>Enamel mug, €12</h2><p>★★★★☆ 31 reviews</p><p id="stock"></p><button>Buy now</button>
  <script>
    window.__ENV = Object.freeze({ FEATURES: 'billing,reviews', SHOW_STOCK: 'off', API_URL: '/api/v1', MAPS_KEY: 'k' });
    if (JSON.parse(localStorage.getItem('flags') ?? '[]')[0]?.active) promo.textContent = 'Free shipping this week';
    if (__ENV.SHOW_STOCK === 'on') stock.textContent = '4 left in stock';
  </script>`);

async function prepare(tester) {
  await tester.visit(url, { flags });
  await tester.set({ promo: true, SHOW_STOCK: true });
  await tester.applyWithHook();
  await tester.set({ 'new-search': true });
}
const save = (target, name) => target.screenshot({ path: join(folder, `${name}.png`) });

const browser = await chromium.launch(chromiumOptions());
const context = await browser.newContext({ viewport: { width: 880, height: 660 } });
const overlay = new Tester('bookmarklet', await context.newPage());
await prepare(overlay);
await save(overlay.page, 'overlay');
await overlay.openMenu();
await save(overlay.ui, 'menu');
await browser.close();

const tab = await openExtensionTab({ devtools: true, colorScheme: 'dark', viewport: null });
await prepare(new Tester('panel', tab.page, tab));
await save(tab.devtools.locator('.tabbed-pane').first(), 'panel');
await tab.page.context().close();
site.close();
