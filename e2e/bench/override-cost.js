// What one fetched override costs a page, for work that has nothing to do with it.
import { readDist } from '../support/paths.js';

const FLAGS = { features: { promo: false, chat: true } };
const IN_RESPONSE = { source: 'response:/api/me', path: ['features', 'promo'] };
const IN_POSTHOG = { source: 'vendor:posthog', path: ['promo'] };
const MANY = Array.from({ length: 300 }, (_, index) => `flag${index}`);

/** In the page, `prepare` gives the work to be timed. */
export const WORKLOADS = {
  '20 writes of a 100 kB store, after 100 polls of the flags': {
    async prepare() {
      for (let poll = 0; poll < 100; poll++) await (await fetch('/api/me')).json();
      const todos = Array.from({ length: 2000 }, (_, id) => ({
        id,
        title: `To do ${id}`,
        tags: [],
        isDone: false,
      }));
      const me = await (await fetch('/api/me')).json();
      return () => {
        for (let turn = 0; turn < 20; turn++)
          localStorage.setItem('store', JSON.stringify({ turn, todos, me }));
      };
    },
  },
  'One save of the settings, with 300 overrides on': {
    overrides: MANY.map((name) => ({ source: 'response:/api/settings', path: ['features', name] })),
    async prepare() {
      const body = JSON.stringify({
        ...(await (await fetch('/api/settings')).json()),
        theme: 'dark',
      });
      return () => fetch('/api/settings', { method: 'PUT', body }).then(() => {});
    },
  },
  '1,000 reads of an unrelated 1 MB entry': {
    prepare() {
      localStorage.setItem('drafts', JSON.stringify(Array(50_000).fill('Some words to keep')));
      return () => {
        for (let turn = 0; turn < 1000; turn++) localStorage.getItem('drafts');
      };
    },
  },
  '5 MB of bytes into IndexedDB': {
    async prepare() {
      const opening = indexedDB.open('files');
      opening.onupgradeneeded = () => opening.result.createObjectStore('files');
      await new Promise((done) => opening.addEventListener('success', done));
      const bytes = new Uint8Array(5_000_000).fill(7);
      return () => {
        const transaction = opening.result.transaction('files', 'readwrite');
        transaction.objectStore('files').put({ name: 'photo', bytes }, 'photo');
        return new Promise((done) => transaction.addEventListener('complete', done));
      };
    },
  },
  'Parsing 40,000 products three times, beside a PostHog override': {
    overrides: [IN_POSTHOG],
    async prepare() {
      await (await fetch('/flags/?v=2', { method: 'POST' })).json();
      const product = (id) => ({
        id,
        name: `Coat ${id}`,
        features: { colour: 'red' },
        variant: { size: 'M' },
      });
      const text = JSON.stringify(Array.from({ length: 40_000 }, (_, id) => product(id)));
      return () => {
        for (let turn = 0; turn < 3; turn++) JSON.parse(text);
      };
    },
  },
  'The last 500 of 2,000 addresses that carry the flags': {
    async prepare() {
      async function visit(from, to) {
        for (let id = from; id < to; id++) await (await fetch(`/api/orders/${id}`)).json();
      }
      await visit(0, 1500);
      return () => visit(1500, 2000);
    },
  },
};

function serve(site, places) {
  const overrides = places.map((place) => ({ ...place, value: 'true', original: 'false', at: 1 }));
  const record = JSON.stringify({ version: 2, overrides, watch: true });
  site.json('/api/me', { name: 'Ann', ...FLAGS });
  site.json('/api/settings', { features: Object.fromEntries(MANY.map((name) => [name, false])) });
  site.json('/flags/', {
    errorsWhileComputingFlags: false,
    flags: { promo: { key: 'promo', enabled: false } },
  });
  for (let id = 0; id < 2000; id++) site.json(`/api/orders/${id}`, { id, ...FLAGS });
  site.script('/early.js', readDist('early.js'));
  return [
    site.page('', { path: '/without' }),
    site.page(
      `<script>localStorage['flaglet:overrides'] = ${JSON.stringify(record)}</script>
      <script src="/early.js"></script>`,
      { path: '/with' },
    ),
  ];
}

async function measureOnce(browser, url, prepare) {
  const page = await browser.newPage();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  async function processorTime() {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ThreadTime').value * 1000;
  }
  await page.goto(url);
  const { features } = await page.evaluate(async () => (await fetch('/api/me')).json());
  await page.evaluate(`(async () => { window.work = await ({ ${prepare} }).prepare() })()`);
  await devtools.send('HeapProfiler.collectGarbage');
  const start = await processorTime();
  await page.evaluate('work()');
  const time = (await processorTime()) - start;
  await page.context().close();
  return { time, promo: features.promo };
}

/** Milliseconds of the page's processor time: a list with no Flaglet, and one with the override. */
export async function measureOverrideCost(browser, site, workload, turns) {
  const { overrides = [IN_RESPONSE], prepare } = workload;
  const urls = serve(site, overrides);
  const times = [[], []];
  for (let turn = 0; turn < turns; turn++) {
    for (const [side, url] of urls.entries()) {
      const { time, promo } = await measureOnce(browser, url, prepare);
      if (promo !== (side === 1 && overrides[0] === IN_RESPONSE))
        throw Error('The sides are mixed up.');
      times[side].push(time);
    }
  }
  return times;
}
