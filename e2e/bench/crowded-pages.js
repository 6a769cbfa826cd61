import { openToolPage, timeActions } from './interactions.js';

export const CROWDS = {
  'no other globals': () => {},
  '5,000 globals': () => {
    for (let n = 0; n < 5000; n++)
      window[`module${n}`] = { id: n, exports: { name: `m${n}`, list: [n] } };
  },
  'a 5 MB settings global': () => {
    const section = (n) =>
      Object.fromEntries(
        Array.from({ length: 250 }, (_, k) => [
          `setting${k}`,
          `a value of setting ${k} in ${n} ...`,
        ]),
      );
    window.appSettings = Object.fromEntries(
      Array.from({ length: 450 }, (_, n) => [`section${n}`, section(n)]),
    );
  },
  // As TiddlyWiki has: its code and its titles have many words that only resemble those of flags.
  'a 3 MB JSON script': () => {
    const entry = (n) => [
      `ui/${n}/toggle-sidebar`,
      { text: 'get("a", {defaultValue: ""});\n'.repeat(25) },
    ];
    const plugin = JSON.stringify(
      Object.fromEntries(Array.from({ length: 3000 }, (_, n) => entry(n))),
    );
    const text = JSON.stringify([{ title: 'core', text: plugin }]);
    document.body.append(
      Object.assign(document.createElement('script'), { type: 'application/json', text }),
    );
  },
  'a 5 MB flat table': () => {
    window.appSettings = Object.fromEntries(
      Array.from({ length: 100_000 }, (_, n) => [`setting${n}`, `the value of setting ${n} ....`]),
    );
  },
};

/** Runs in the page: the longest that a timer is kept waiting in three seconds. */
async function longestStall() {
  let longest = 0;
  for (const end = performance.now() + 3000; performance.now() < end; ) {
    const start = performance.now();
    await new Promise((resolve) => setTimeout(resolve, 1));
    longest = Math.max(longest, performance.now() - start);
  }
  return longest;
}

/** Milliseconds to open with 100 flags beside a crowd, and the longest stall while it is open and idle. */
export async function measureCrowdedPage(browser, site, crowd) {
  const page = await openToolPage(browser, site, 'flaglet');
  await page.evaluate(crowd);
  const { open } = await page.evaluate(timeActions, 100);
  const stall = await page.evaluate(longestStall);
  await page.context().close();
  return { open, stall };
}
