import { openExtensionTab } from '../support/chromium.js';
import { manyFlags } from '../support/samples.js';

/** Milliseconds from the panel's call to the page's answer, for some of its own looks at an idle page. */
export async function measurePanelLooks(site, crowd, count) {
  const { page, panel } = await openExtensionTab({ devtools: true });
  await page.goto(
    site.page(`<body><script>localStorage.flags = '${manyFlags(100)}';(${crowd})()</script>`),
  );
  await panel.getByRole('switch').first().waitFor();
  const times = await panel.evaluate(
    (wanted) =>
      new Promise((done) => {
        const { inspectedWindow } = chrome.devtools;
        const evaluate = inspectedWindow.eval.bind(inspectedWindow);
        const seen = [];
        inspectedWindow.eval = (code) => {
          const start = performance.now();
          return evaluate(code).finally(() => {
            if (seen.push(performance.now() - start) === wanted) done(seen);
          });
        };
      }),
    count,
  );
  await page.context().close();
  return times;
}
