// How an Apply grows with the number of flags that are a storage key each.
import { clickBookmarklet, overlayOf } from '../support/chromium.js';
import { readDist } from '../support/paths.js';

/** Milliseconds from the click on Apply to its report, with the hook on the page. */
export async function measureApply(browser, site, count) {
  site.script('/early.js', readDist('early.js'));
  const page = await browser.newPage();
  await page.goto(site.page('<script src="/early.js"></script>', { path: '/apply' }));
  await page.evaluate((length) => {
    for (let index = 0; index < length; index++) localStorage.setItem(`feature:f${index}`, 'false');
  }, count);
  await clickBookmarklet(page);
  const button = (name) => overlayOf(page).getByRole('button', { name, exact: true });
  await button('Menu').click();
  await button('All on').click();
  const time = await button('Apply').evaluate(async (apply) => {
    const status = apply.getRootNode().querySelector('[role=status]');
    const start = performance.now();
    apply.click();
    while (!status.textContent.includes('Applied')) await new Promise((next) => setTimeout(next));
    return performance.now() - start;
  });
  await page.context().close();
  return time;
}
