import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchWithExtension } from '../support/chromium.js';
import { DIST, readDist } from '../support/paths.js';

/**
 * Our extension, but that under /without its content scripts are empty, which costs what any extension
 * does. One browser serves both sides: two differ by more than the hook costs.
 */
function twoSidedExtension() {
  const folder = mkdtempSync(join(tmpdir(), 'flaglet-bench-'));
  cpSync(join(DIST, 'chrome'), folder, { recursive: true });
  const path = join(folder, 'manifest.json');
  const manifest = JSON.parse(readFileSync(path));
  manifest.content_scripts = manifest.content_scripts.flatMap((script, index) => {
    writeFileSync(join(folder, `empty-${index}.js`), '');
    return [
      { ...script, js: [`empty-${index}.js`], include_globs: ['*/without'] },
      { ...script, include_globs: ['*/with'] },
    ];
  });
  writeFileSync(path, JSON.stringify(manifest));
  return folder;
}

/** Loads the page at /without and at /with by turns, and gives a list of results for each. */
async function takeTurns(page, site, html, turns, measure) {
  const sides = ['/without', '/with'].map((path) => ({
    url: site.page(html, { path }),
    results: [],
  }));
  for (let turn = 0; turn < turns; turn++) {
    for (const { url, results } of sides) {
      await page.goto(url);
      results.push(await page.evaluate(measure));
    }
  }
  return sides.map(({ results }) => results);
}

function readDelay() {
  const detail = {};
  dispatchEvent(new CustomEvent('flaglet:probe', { detail }));
  if (!!detail.hook !== (location.pathname === '/with')) throw Error('The sides are mixed up.');
  return delay;
}

/** Milliseconds from the first byte to the page's first script, with empty content scripts and with ours. */
export async function measureHookCost(site, loads) {
  const folder = twoSidedExtension();
  const context = await launchWithExtension({ folder });
  const html = `<script>delay = performance.now() - performance.getEntriesByType('navigation')[0].responseStart</script>`;
  const delays = await takeTurns(await context.newPage(), site, html, loads, readDelay);
  await context.close();
  rmSync(folder, { recursive: true });
  return delays;
}

async function readResponses() {
  if ((fetch !== ownFetch) !== (location.pathname === '/with'))
    throw Error('The sides are mixed up.');
  const start = performance.now();
  for (let id = 0; id < 200; id++) await (await fetch(`/api/orders?page=${id}`)).json();
  return performance.now() - start;
}

/** Milliseconds to read 200 JSON responses that hold no flags, unwatched and watched. */
export async function measureWatchCost(browser, site, turns) {
  const order = (id) => ({
    id,
    customer: `Customer ${id}`,
    total: id * 1.5,
    isPaid: id % 2 === 0,
    items: ['mug', 'cap'],
  });
  site.json('/api/orders', { orders: Array.from({ length: 100 }, (_, id) => order(id)) });
  site.script('/early.js', readDist('early.js'));
  const html = `<script>
    ownFetch = fetch;
    localStorage.clear();
    if (location.pathname === '/with')
      localStorage.setItem('flaglet:overrides', '{"version":1,"overrides":[],"watch":true}');
  </script><script src="/early.js"></script>`;
  const page = await browser.newPage();
  const times = await takeTurns(page, site, html, turns, readResponses);
  await page.context().close();
  return times;
}
