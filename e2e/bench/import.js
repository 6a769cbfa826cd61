import { openToolPage } from './interactions.js';

/** For each kind of text, the milliseconds of each round at each count. Drawing is not included. */
export async function measureImport(browser, site, counts, rounds) {
  const page = await openToolPage(browser, site, 'import-driver');
  const times = new Map();
  for (const kind of await page.evaluate('Object.keys(app.CASES)')) {
    const runs = counts.map(() => []);
    for (let turn = 0; turn < rounds; turn++) {
      for (const [index, count] of counts.entries()) {
        runs[index].push(await page.evaluate((args) => app.timeImport(...args), [kind, count]));
      }
    }
    times.set(kind, runs);
  }
  await page.context().close();
  return times;
}
