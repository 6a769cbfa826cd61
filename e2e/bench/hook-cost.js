import { launchWithExtension } from '../support/chromium.js';

/** Milliseconds from the first byte to the page's first script, with and without the extension. */
export async function measureHookCost(plainContext, site, loads) {
  const contexts = [plainContext, await launchWithExtension()];
  const url = site.page(
    `<script>delay = performance.now() - performance.getEntriesByType('navigation')[0].responseStart</script>`,
  );
  const pages = await Promise.all(contexts.map((context) => context.newPage()));
  const delays = [[], []];
  for (let load = 0; load < loads; load++) {
    for (const [index, page] of pages.entries()) {
      await page.goto(url);
      delays[index].push(await page.evaluate('delay'));
    }
  }
  for (const context of contexts) await context.close();
  return delays;
}
