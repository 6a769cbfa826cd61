// The panel through a day's work: reloads, breakpoints, odd pages and odd sizes.
import { inApp, serveShop } from '../support/shop.js';
import { expect, test } from '../support/test.js';

test.use({ shell: 'panel' });

const switches = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`flag${n}`, false]));

/** Gives the panel's frame this size, whatever room DevTools has for it. Returns the function that undoes that. */
async function resizePanel({ panel, devtools }, width, height) {
  await devtools.setViewportSize({ width: 1700, height: 900 });
  const frame = await panel.frameElement();
  await frame.evaluate((element, size) => {
    element.popover = 'manual';
    element.togglePopover(true);
    element.style.cssText = `margin: 0; padding: 0; border: 0; ${size}`;
  }, `width: ${width}px; height: ${height}px`);
  await panel.waitForFunction((wanted) => innerWidth === wanted, width);
  return () =>
    frame.evaluate((element) => {
      element.popover = null;
      element.style.cssText = '';
    });
}

test('the list, its scroll position and the focus last through a slow reload', async ({
  tester,
  site,
}) => {
  await serveShop(site, { start: `app.flags = await get('/api/flags')` });
  let answer = (send) => send();
  site.route('/api/flags', (_request, response) =>
    answer(() =>
      response
        .writeHead(200, { 'content-type': 'application/json' })
        .end(JSON.stringify(switches(50))),
    ),
  );
  await tester.visit(site.origin);
  await tester.watchRequests();
  if (await tester.button('Copy link').isVisible()) await tester.button('Menu').click();
  await tester.switch('flag45').click();
  const list = tester.ui.locator('.list');
  const scrollTop = await list.evaluate((element) => element.scrollTop);
  expect(scrollTop).toBeGreaterThan(0);
  await tester.ui.evaluate((dialog) => {
    window.texts = [];
    const note = () => texts.push(dialog.textContent);
    new MutationObserver(note).observe(dialog, { subtree: true, childList: true });
  });

  // The flags come only once the panel has seen the new page without them.
  answer = (send) => expect(tester.ui).toHaveAttribute('data-load', '0').then(send);
  await tester.load(() => tester.switch('flag45').press('Control+Enter'));
  await expect(tester.row('flag45')).toContainText('In effect');
  await expect(tester.switch('flag45')).toBeFocused();
  expect(await list.evaluate((element) => element.scrollTop)).toBe(scrollTop);
  const texts = await tester.panel.evaluate('texts');
  expect(texts.filter((text) => !text.includes('flag49') || /cannot/.test(text))).toEqual([]);
});

test('it lists and applies at a breakpoint, and takes no read of its own for the app’s', async ({
  tester,
  site,
}) => {
  await serveShop(site, { start: `app.promo = load('flags')?.promo` });
  await tester.visit(site.origin, { flags: '{"promo":false}', labs: '{"maps":false}' });
  await tester.set({ maps: true });
  await tester.applyAndReload();
  const session = await tester.page.context().newCDPSession(tester.page);
  await session.send('Debugger.enable');
  const paused = new Promise((resolve) => session.once('Debugger.paused', resolve));
  await tester.page.evaluate(() =>
    setTimeout(`localStorage.flags = '{"promo":false,"chat":true}'; debugger`),
  );
  await paused;
  // DevTools turns to its Sources tab.
  await tester.devtools.getByText('Debugger paused').waitFor();
  await tester.showPanel();

  await expect(tester.switch('chat')).toBeChecked();
  await expect(tester.row('maps')).toContainText('The app was not seen reading it');
  await tester.set({ promo: true });
  await tester.apply();
  await expect(tester.row('promo')).toContainText('Applied after the page loaded');
  await session.send('Debugger.resume');
  await session.detach();
  await tester.showPanel();
  await tester.reload();
  expect(await inApp(tester, 'return app.promo')).toBe(true);
  await expect(tester.row('promo')).toContainText('In effect');
});

test('edits outlast reloads of a page with no frames, after a frame was chosen', async ({
  tester,
  site,
}) => {
  site.page('<script>__ENV = { INNER: false }</script>', { path: '/inner' });
  await tester.visit(site.page('<iframe src="/inner"></iframe>'), { flags: '{"promo":false}' });
  await tester.ui.getByLabel('Frame').selectOption('/inner');
  await tester.set({ INNER: true });
  await tester.visit(site.page('', { path: '/cart' }));
  await tester.set({ promo: true });
  for (let count = 0; count < 4; count++) {
    await tester.reload();
    await expect(tester.row('promo')).toContainText('Staged');
  }
  await tester.visit(site.origin);
  await expect(tester.row('INNER')).toContainText('Staged');
});

test('on a page where it cannot work, it says only that', async ({ tester, site }) => {
  const pdf = site.route('/invoice.pdf', (_request, response) =>
    response.writeHead(200, { 'content-type': 'application/pdf' }).end('%PDF-1.4'),
  );
  for (const url of ['about:blank', pdf, 'chrome://version']) {
    await tester.visit(site.page(''), { flags: '{"promo":false}' });
    await expect(tester.switch('promo')).toBeVisible();
    await tester.page.goto(url);
    await expect(tester.ui).toContainText('Flaglet cannot work on this page.');
    await expect(tester.ui).not.toContainText(/No flags|0 flags|storage|promo/);
    await expect(tester.ui.getByRole('button', { disabled: false })).toHaveCount(0);
  }
});

test('docked at the bottom it shows many flags, and at 260 px it cuts nothing off', async ({
  tester,
  site,
}) => {
  const flags = Object.keys(switches(30)).map((name) => ({
    name,
    description: 'Free-shipping strip above the product',
    active: false,
  }));
  await tester.visit(site.page(''), { flags: JSON.stringify(flags) });
  const restore = await resizePanel(tester, 1600, 245);
  try {
    await expect(tester.switch('flag11')).toBeInViewport({ ratio: 1 });
    await resizePanel(tester, 260, 600);
    await tester.set({ flag0: true });
    for (const name of ['Menu', 'Reset flag0', 'Reset all', 'Discard', 'Apply', 'Apply and reload'])
      await expect(tester.button(name)).toBeInViewport({ ratio: 1 });
    expect(await tester.panel.evaluate('document.documentElement.scrollWidth')).toBe(260);
  } finally {
    await restore();
  }
});

test('it asks no trust for the tester’s own preset from another site', async ({ tester, site }) => {
  const app = '<script>__ENV = { API_URL: "https://api.test" }</script>';
  await tester.visit(site.page(app));
  await tester.set({ API_URL: 'https://staging.test' });
  await tester.openMenu();
  await tester.field('Preset name').fill('Staging');
  await tester.button('Save preset').click();
  await expect(tester.status()).toHaveText('Saved Staging.');
  await tester.visit(site.origin.replace('127.0.0.1', 'localhost'));
  await tester.openMenu();
  await tester.button('Load Staging').click();
  await expect(tester.row('API_URL')).toContainText('Staged');
  await expect(tester.ui).not.toContainText('trust');
});
