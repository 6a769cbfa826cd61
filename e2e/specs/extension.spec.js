import {
  backgroundOf,
  clickBookmarklet,
  clickToolbarIcon,
  openExtensionTab,
} from '../support/chromium.js';
import { activeFlags, FLAGS } from '../support/samples.js';
import { startSite } from '../support/site.js';
import { expect, inShells, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

const ENV_PAGE = '<script>__ENV = Object.freeze({PROMO: "0"}); result = __ENV.PROMO</script>';

async function badgeOf(page) {
  const background = await backgroundOf(page.context());
  return background.evaluate(async () => {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    return chrome.action.getBadgeText({ tabId: tab.id });
  });
}

inShells(['toolbar'], () => {
  test('the icon opens the overlay and counts overrides, which hold with no DevTools', async ({
    tester,
    site,
  }) => {
    const { page } = tester;
    await tester.visit(site.page(ENV_PAGE), { flags: FLAGS });
    await tester.set({ PROMO: true, promo: true });
    await tester.apply();
    await expect.poll(() => badgeOf(page)).toBe('2');
    await clickToolbarIcon(page);
    await expect(tester.ui).toHaveCount(0);

    const lines = [];
    page.on('console', (message) => lines.push(message.text()));
    await tester.reload();
    expect(await page.evaluate('result')).toBe('1');
    expect(lines).toEqual(['Flaglet: 2 overrides are active.']);
    await expect.poll(() => badgeOf(page)).toBe('2');
    await tester.resetAll();
    await expect.poll(() => badgeOf(page)).toBe('');
  });

  test('a tab that began with no overrides takes up the first one from another tab', async ({
    tester,
    site,
  }) => {
    const url = site.page('<script>__ENV = { PROMO: "0" }</script>');
    await tester.visit(url);
    const idle = await tester.page.context().newPage();
    await idle.goto(url);
    await tester.page.bringToFront();
    await tester.set({ PROMO: true });
    await tester.apply();
    await expect.poll(() => idle.evaluate('__ENV.PROMO')).toBe('1');
  });

  test('the bookmarklet reloads in place where the extension brings the hook', async ({
    tester,
    site,
  }) => {
    const other = new Tester('bookmarklet', tester.page);
    await other.visit(site.page(ENV_PAGE));
    await other.set({ PROMO: true });
    await other.applyAndReload();
    expect(await other.page.evaluate('result')).toBe('1');
  });
});

inShells(['panel'], () => {
  test('an edit staged for one origin never reaches another, and is there on coming back', async ({
    tester,
    site,
  }) => {
    const elsewhere = await startSite();
    await tester.visit(site.page(''), { flags: FLAGS });
    await tester.set({ promo: true });
    await tester.reload();
    await expect(tester.row('promo')).toContainText('Staged');
    await tester.button('Overridden').click();

    await tester.visit(elsewhere.page(`<script>localStorage.flags = '${FLAGS}'</script>`));
    await expect(tester.status()).toHaveText(
      `Your edits for ${site.origin} wait until you come back.`,
    );
    await expect(tester.button('Overridden')).toHaveAttribute('aria-pressed', 'false');
    await expect(tester.switch('promo')).not.toBeChecked();
    await tester.applyAndReload();
    expect(await tester.storage()).toEqual({ flags: FLAGS });

    await tester.visit(site.origin);
    await tester.applyAndReload();
    expect(await activeFlags(tester)).toEqual(['promo', 'chat']);
    elsewhere.close();
  });

  test('word of an apply lasts through its reload, and not to another page', async ({
    tester,
    site,
  }) => {
    await tester.visit(site.page(''), { flags: FLAGS });
    await tester.set({ promo: true });
    await tester.applyAndReload();
    await expect(tester.status()).toHaveText('Applied 1 change.');
    await tester.visit(site.page('', { path: '/cart' }));
    await expect(tester.status()).toBeEmpty();
  });

  test('the panel does not look at the page while it is hidden', async ({ tester, site }) => {
    await tester.visit(site.page(''), { flags: FLAGS });
    await tester.showPanel('console');
    await tester.panel.waitForFunction('document.documentElement.hidden', null, { polling: 20 });
    // It lets three of the panel's own turns go by.
    const looks = await tester.panel.evaluate(
      () =>
        new Promise((done) => {
          const { setTimeout } = window;
          const { inspectedWindow } = chrome.devtools;
          let [turns, count] = [0, 0];
          inspectedWindow.eval = new Proxy(inspectedWindow.eval, {
            apply: (...call) => ++count && Reflect.apply(...call),
          });
          window.setTimeout = (look, pause) => {
            if (pause >= 500 && ++turns === 3) done(count);
            return setTimeout(look, pause);
          };
        }),
    );
    expect(looks).toBe(0);
    await tester.page.evaluate('FEATURES = {later: true}');
    await tester.showPanel('Flags');
    await expect(tester.switch('later')).toBeVisible();
  });

  test('the panel sends its script to a page once, and then only short calls', async ({
    tester,
    site,
  }) => {
    await tester.visit(site.page(''), { flags: FLAGS });
    const lengths = await tester.panel.evaluate(
      () =>
        new Promise((done) => {
          const { inspectedWindow } = chrome.devtools;
          const seen = [];
          inspectedWindow.eval = new Proxy(inspectedWindow.eval, {
            apply(evaluate, self, args) {
              if (seen.push(args[0].length) === 2) done(seen);
              return evaluate.apply(self, args);
            },
          });
        }),
    );
    expect(Math.max(...lengths)).toBeLessThan(1000);
  });

  test('the overlay and the panel lose none of each other’s edits', async ({ tester, site }) => {
    const overlay = new Tester('bookmarklet', tester.page);
    await tester.visit(site.page(''), { flags: FLAGS });
    await overlay.open();
    await tester.set({ promo: true });
    await overlay.set({ maps: true });
    await overlay.apply();
    await tester.apply();
    expect(await activeFlags(tester)).toEqual(['promo', 'chat', 'maps']);
    await expect(overlay.switch('promo')).toBeChecked();
    await clickBookmarklet(tester.page);
  });
});

test('the panel follows the DevTools theme, and overrides outlast DevTools', async ({ site }) => {
  const tab = await openExtensionTab({ devtools: true, colorScheme: 'dark' });
  const tester = new Tester('panel', tab.page, tab);
  await tester.visit(site.page(ENV_PAGE));
  await expect(tester.ui).toHaveCSS('background-color', 'rgb(40, 40, 40)');
  await tab.devtools.emulateMedia({ colorScheme: 'light' });
  await expect(tester.ui).toHaveCSS('background-color', 'rgb(255, 255, 255)');

  await tester.set({ PROMO: true });
  await tester.apply();
  await tab.devtools.close();
  await tab.page.reload();
  expect(await tab.page.evaluate('result')).toBe('1');
  await tab.page.context().close();
});
