import { bundle } from '../support/bundle.js';

const toBookmarkletUrl = (code) =>
  `javascript:${code.replace(/[%?#]|[^ -~]/gu, encodeURIComponent)};void 0`;

/** Text and controls, so that the first tool on the page does not pay for starting up fonts. */
const HOST_PAGE =
  '<body style="font: 16px system-ui"><h1>Shop</h1><p>Enamel mug</p><input><button>Buy</button>';

/** Runs in the page, where `app` is one tool's driver. Gives milliseconds for each action. */
export async function timeActions(count, coldUrl) {
  /** Resolves after the next frame is painted, with what `check` gave at its start. */
  const nextPaint = (check) =>
    new Promise(requestAnimationFrame)
      .then(check)
      .then((result) => scheduler.postTask(() => result, { priority: 'user-blocking' }));

  /** From the action to the end of the first frame that shows its result. */
  async function time(control, action, isDone) {
    gc();
    control?.focus();
    // After a recent frame, the next waits for the display's beat. So start when any transition is
    // over, and before the caret first blinks.
    for (let frame = 0; frame < 10; frame++) await nextPaint();
    await new Promise((resolve) => setTimeout(resolve, 250));
    const start = performance.now();
    action();
    while (!(await nextPaint(isDone)));
    return performance.now() - start;
  }

  function typeSeven() {
    // React ignores a value that is set through the element itself.
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(
      app.searchBox(),
      '7',
    );
    app.searchBox().dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  }

  const names = Array.from({ length: count }, (_, index) => `flag-${index}`);
  if (coldUrl) window.names = names;
  else await app.prepare(names);
  // A new browser profile keeps both cores busy for a while.
  await new Promise((resolve) => setTimeout(resolve, 1500));
  const isOpen = () => window.app?.firstSwitch()?.checkVisibility();
  const open = await time(null, coldUrl ? () => location.assign(coldUrl) : app.open, isOpen);
  if (coldUrl) return { open };
  const before = app.switchState();
  const toggle = await time(
    app.firstSwitch(),
    () => app.firstSwitch().click(),
    () => app.switchState() !== before,
  );
  const search = await time(app.searchBox(), typeSeven, () => app.firstName().includes('7'));
  if (!app.close) return { open, toggle, search };
  await app.close();
  return { open, toggle, search, reopen: await time(null, app.open, isOpen) };
}

/** A new profile, so that no tool gains from a cache. */
export async function openToolPage(browser, site, tool) {
  site.script('/tool.js', await bundle(`bench/${tool}.js`));
  const page = await browser.newPage();
  await page.goto(site.page(`${HOST_PAGE}<script src="/tool.js"></script>`));
  return page;
}

async function timeIn(page, ...args) {
  const times = await page.evaluate(`(${timeActions})(...${JSON.stringify(args)})`);
  await page.context().close();
  return times;
}

export const measureInteractions = async (browser, site, tool, count) =>
  timeIn(await openToolPage(browser, site, tool), count);

/** Each tool comes as a bookmarklet, a peer with its client, to a page that has none of its code. */
export async function measureColdOpen(browser, site, tool, count) {
  if (tool === 'flaglet') return measureInteractions(browser, site, tool, count);
  const code = `${await bundle(`bench/${tool}.js`)};window.app=app;Promise.resolve(app.prepare(names)).then(app.open)`;
  const page = await browser.newPage();
  await page.goto(site.page(HOST_PAGE));
  return timeIn(page, count, toBookmarkletUrl(code));
}
