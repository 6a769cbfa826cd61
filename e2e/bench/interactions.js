import { bundle } from '../support/bundle.js';

/** Text and controls, so that the first tool on the page does not pay for starting up fonts. */
const HOST_PAGE =
  '<body style="font: 16px system-ui"><h1>Shop</h1><p>Enamel mug</p><input><button>Buy</button>';

/** Runs in the page, where `app` is one tool's driver. Gives milliseconds for each action. */
export async function timeActions(count) {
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

  await app.prepare(Array.from({ length: count }, (_, index) => `flag-${index}`));
  // A new browser profile keeps both cores busy for a while.
  await new Promise((resolve) => setTimeout(resolve, 1500));
  const open = await time(null, app.open, () => app.firstSwitch()?.isConnected);
  const before = app.switchState();
  const toggle = await time(
    app.firstSwitch(),
    () => app.firstSwitch().click(),
    () => app.switchState() !== before,
  );
  const search = await time(app.searchBox(), typeSeven, () => app.firstName().includes('7'));
  return { open, toggle, search };
}

/** A new profile, so that no tool gains from a cache. */
export async function openToolPage(browser, site, tool) {
  site.script('/tool.js', await bundle(`bench/${tool}.js`));
  const page = await browser.newPage();
  await page.goto(site.page(`${HOST_PAGE}<script src="/tool.js"></script>`));
  return page;
}

/** Undefined if the tool takes longer than `limit` milliseconds in all. */
export async function measureInteractions(browser, site, tool, count, limit) {
  const page = await openToolPage(browser, site, tool);
  const timer = setTimeout(() => page.context().close(), limit);
  try {
    return await page.evaluate(timeActions, count);
  } catch (error) {
    if (page.isClosed()) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    await page.context().close();
  }
}
