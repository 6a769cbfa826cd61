// npm run bench [-- part…]. docs/performance.md gives the method.

import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import installPackage from '../support/install-package.js';
import { chromiumOptions } from '../support/launch.js';
import { measureMemory, openAndClose } from '../support/memory.js';
import { startSite } from '../support/site.js';
import { measureSizes } from '../support/sizes.js';
import { measureApply } from './apply.js';
import { CROWDS, measureCrowdedPage } from './crowded-pages.js';
import { measureHookCost, measureWatchCost } from './hook-cost.js';
import { measureImport } from './import.js';
import { measureColdOpen, measureInteractions, openToolPage } from './interactions.js';
import { measureOverrideCost, WORKLOADS } from './override-cost.js';
import { measurePanelLooks } from './panel-look.js';

const TOOLS = ['flaglet', 'unleash', 'flagg'];
const COUNTS = [100, 1000];
const ROUNDS = 11;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const round = (value, digits = 1) => Number(value.toFixed(digits));

/** Medians for each tool, which take turns. */
async function timeTools(measure) {
  const runs = new Map(TOOLS.map((tool) => [tool, []]));
  for (let turn = 0; turn < ROUNDS; turn++) {
    for (const [tool, results] of runs) {
      results.push(await measure(tool));
    }
  }
  return (action) => TOOLS.map((tool) => median(runs.get(tool).map((run) => run[action])));
}

function toRow([ours, ...peers]) {
  const cells = [ours, ...peers].map((time, index) => [`${TOOLS[index]} ms`, round(time)]);
  const fastest = Math.min(...peers);
  return { ...Object.fromEntries(cells), 'ratio to faster peer': round(ours / fastest, 2) };
}

async function compareTools() {
  const cold = await timeTools((tool) => measureColdOpen(browser, site, tool, 100));
  const table = { 'cold open, 100 flags': toRow(cold('open')) };
  for (const count of COUNTS) {
    const timesOf = await timeTools((tool) => measureInteractions(browser, site, tool, count));
    if (count === 100)
      table['warm open, 100 flags'] = toRow([timesOf('reopen')[0], ...timesOf('open').slice(1)]);
    else table[`open, ${count} flags`] = toRow(timesOf('open'));
    for (const action of ['toggle', 'search'])
      table[`${action}, ${count} flags`] = toRow(timesOf(action));
  }
  console.table(table);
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

async function reportCrowdedPages() {
  const runs = Object.keys(CROWDS).map(() => []);
  for (let turn = 0; turn < 5; turn++) {
    for (const [index, crowd] of Object.values(CROWDS).entries())
      runs[index].push(await measureCrowdedPage(browser, site, crowd));
  }
  const opens = runs.map((results) => median(results.map(({ open }) => open)));
  const rows = Object.keys(CROWDS).map((name, index) => [
    name,
    {
      'open ms': round(opens[index]),
      ratio: round(opens[index] / opens[0], 2),
      'longest idle stall ms': round(Math.max(...runs[index].map(({ stall }) => stall))),
    },
  ]);
  console.table(Object.fromEntries(rows));
}

function reportCost(what, runs) {
  const [without, withIt] = runs.map(median);
  console.log(
    `${what}: ${round(without)} ms, and ${round(withIt)} ms with the hook; ratio ${round(withIt / without, 2)}.`,
  );
}

async function reportOverrideCost() {
  const table = {};
  for (const [name, workload] of Object.entries(WORKLOADS)) {
    const [without, withIt] = (await measureOverrideCost(browser, site, workload, 5)).map(median);
    table[name] = {
      'no Flaglet ms': round(without),
      'override ms': round(withIt),
      ratio: round(withIt / without, 2),
    };
  }
  console.table(table);
}

async function reportApply() {
  const runs = [[], []];
  for (let turn = 0; turn < 5; turn++) {
    for (const [index, count] of [400, 4000].entries())
      runs[index].push(await measureApply(browser, site, count));
  }
  const [small, large] = runs.map(median);
  console.log(
    `Apply: ${round(small)} ms for 400 keys, ${round(large)} ms for 4,000; ratio ${round(large / small)}.`,
  );
}

async function reportPanel() {
  const table = {};
  for (const [name, crowd] of Object.entries(CROWDS))
    table[name] = {
      'panel’s look ms': round(median(await measurePanelLooks(site, crowd, ROUNDS))),
    };
  console.table(table);
}

const PARTS = {
  speed: compareTools,
  crowds: reportCrowdedPages,
  panel: reportPanel,
  memory: reportMemory,
  import: reportImport,
  watch: async () => reportCost('200 JSON responses', await measureWatchCost(browser, site, 21)),
  hook: async () => reportCost('First byte to first script', await measureHookCost(site, 301)),
  override: reportOverrideCost,
  apply: reportApply,
  size: async () => console.table(await measureSizes()),
};

// Lets Playwright see the DevTools window as a page.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
installPackage();
const site = await startSite();
const browser = await chromium.launch(chromiumOptions('--js-flags=--expose-gc'));
console.log(
  `Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}; medians of ${ROUNDS}`,
);
for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
  await PARTS[part]();
await browser.close();
site.close();
