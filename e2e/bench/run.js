// npm run bench. docs/performance.md gives the method.
import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { findChromium } from '../../scripts/browsers.mjs';
import installPackage from '../support/install-package.js';
import { measureMemory, openAndClose } from '../support/memory.js';
import { startSite } from '../support/site.js';
import { measureSizes } from '../support/sizes.js';
import { measureHookCost } from './hook-cost.js';
import { measureImport } from './import.js';
import { measureInteractions, openToolPage } from './interactions.js';

const TOOLS = ['flaglet', 'unleash', 'flagg'];
const COUNTS = [100, 1000, 10_000];
const ROUNDS = 11;
const SLOW_MS = 10_000;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const round = (value, digits = 1) =>
  value === undefined ? 'too slow' : Number(value.toFixed(digits));

async function compareTools() {
  const table = {};
  for (const count of COUNTS) {
    const runs = new Map(TOOLS.map((tool) => [tool, []]));
    for (let turn = 0; turn < ROUNDS; turn++) {
      for (const [tool, results] of runs) {
        const result = await measureInteractions(browser, site, tool, count, SLOW_MS);
        if (result) results.push(result);
        else runs.delete(tool);
      }
    }
    for (const action of ['open', 'toggle', 'search']) {
      const times = TOOLS.map((tool) => median(runs.get(tool)?.map((run) => run[action]) ?? []));
      const [ours, ...peers] = times;
      const ratio = peers.some(Boolean) ? round(ours / Math.min(...peers.filter(Boolean)), 2) : '';
      const cells = TOOLS.map((tool, index) => [`${tool} ms`, round(times[index])]);
      table[`${action}, ${count} flags`] = {
        ...Object.fromEntries(cells),
        'ratio to faster peer': ratio,
      };
    }
  }
  console.table(table);
  const [small, large] = [1000, 10_000].map((count) => table[`open, ${count} flags`]['flaglet ms']);
  console.log(`Open at 10,000 flags takes ${round(large / small, 2)} times as long as at 1,000.`);
}

async function reportMemory() {
  const page = await openToolPage(browser, site, 'flaglet');
  const prepare = (length) =>
    page.evaluate((n) => app.prepare(Array.from({ length: n }, (_, i) => `flag-${i}`)), length);
  await prepare(1000);
  const table = {};
  for (const total of [100, 200]) {
    await openAndClose(page, 100);
    table[`after ${total} opens and closes`] = await measureMemory(page);
  }
  await prepare(10_000);
  await page.evaluate('app.open()');
  await page.waitForFunction('!!app.firstSwitch()');
  table['open, 10000 flags'] = await measureMemory(page);
  console.table(table);
  await page.context().close();
}

async function reportImport() {
  const table = {};
  for (const [kind, runs] of await measureImport(browser, site, [1000, 10_000], ROUNDS)) {
    const [small, large] = runs.map(median);
    table[`import, ${kind}`] = { 'ms for 1,000': round(small), 'ms for 10,000': round(large) };
  }
  console.table(table);
}

async function reportHookCost() {
  const plain = await chromium.launchPersistentContext('', { executablePath: findChromium() });
  const [without, withHook] = (await measureHookCost(plain, site, 101)).map(median);
  console.log(
    `First byte to first script: ${round(without)} ms, and ${round(withHook)} ms with the extension.`,
  );
}

installPackage();
const site = await startSite();
const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ['--js-flags=--expose-gc'],
});
console.log(
  `Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}; medians of ${ROUNDS}`,
);
await compareTools();
await reportMemory();
await reportImport();
await browser.close();
await reportHookCost();
console.table(await measureSizes());
site.close();
