import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchWithExtension } from '../support/chromium.js';
import { DIST, readDist } from '../support/paths.js';

/** The same extension with nothing in its content scripts, which costs what any extension does. */
function emptiedExtension() {
  const folder = mkdtempSync(join(tmpdir(), 'flaglet-empty-'));
  cpSync(join(DIST, 'chrome'), folder, { recursive: true });
  const { content_scripts } = JSON.parse(readFileSync(join(folder, 'manifest.json')));
  for (const file of content_scripts.flatMap(({ js }) => js)) writeFileSync(join(folder, file), '');
  return folder;
}

async function takeTurns(pages, turns, measure) {
  const results = pages.map(() => []);
  for (let turn = 0; turn < turns; turn++) {
    for (const [index, page] of pages.entries()) results[index].push(await measure(page));
  }
  return results;
}

/** Milliseconds from the first byte to the page's first script, with empty content scripts and with ours. */
export async function measureHookCost(site, loads) {
  const folder = emptiedExtension();
  const contexts = [await launchWithExtension({ folder }), await launchWithExtension()];
  const url = site.page(
    `<script>delay = performance.now() - performance.getEntriesByType('navigation')[0].responseStart</script>`,
  );
  const pages = await Promise.all(contexts.map((context) => context.newPage()));
  const delays = await takeTurns(pages, loads, async (page) => {
    await page.goto(url);
    return page.evaluate('delay');
  });
  for (const context of contexts) await context.close();
  rmSync(folder, { recursive: true });
  return delays;
}

async function readResponses() {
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
  const url = site.page('<script src="/early.js"></script>');
  const pages = [await browser.newPage(), await browser.newPage()];
  await pages[1].addInitScript(() =>
    localStorage.setItem('flaglet:overrides', '{"version":1,"overrides":[],"watch":true}'),
  );
  const times = await takeTurns(pages, turns, async (page) => {
    await page.goto(url);
    return page.evaluate(readResponses);
  });
  for (const page of pages) await page.context().close();
  return times;
}
