import { expect } from '@playwright/test';

/**
 * Loads a page, and waits until its app has ended, its requests are answered and it has dealt with the answers.
 * An SDK that starts from its cache goes on to fetch, and to rewrite the cache, after the app has its flags.
 */
export async function loadAndSettle(page, load) {
  const unanswered = new Set();
  let asked = 0;
  const listeners = Object.entries({
    framenavigated: () => unanswered.clear(),
    request(request) {
      asked += 1;
      unanswered.add(request);
    },
    response(response) {
      const hasNoBodyToAwait =
        !response.ok() || response.headers()['content-type'] === 'text/event-stream';
      if (hasNoBodyToAwait) unanswered.delete(response.request());
    },
    requestfinished: (request) => unanswered.delete(request),
    requestfailed: (request) => unanswered.delete(request),
  });
  for (const [event, listener] of listeners) page.on(event, listener);
  try {
    await load();
    await page.evaluate('finished');
    for (let dealtWith; dealtWith !== asked; ) {
      const addresses = () => [...unanswered].map((request) => request.url());
      await expect.poll(addresses, { intervals: [10] }).toEqual([]);
      dealtWith = asked;
      await page.evaluate(() => new Promise((idle) => requestIdleCallback(() => idle())));
    }
  } finally {
    for (const [event, listener] of listeners) page.off(event, listener);
  }
}
