import { test as base, expect } from '@playwright/test';
import { backgroundOf, EXTENSION_SHELLS, isDevTools, openExtensionTab } from './chromium.js';
import { startSite } from './site.js';
import { Tester } from './tester.js';

export { expect };

export const test = base.extend({
  shell: ['bookmarklet', { option: true }],

  /** Windows and DevTools are slow to start, so a worker's tests share a tab for each shell. */
  tabs: [
    async ({ browser }, use) => {
      const tabs = {};
      await use(async (shell) => {
        tabs[shell] ??= !EXTENSION_SHELLS.includes(shell)
          ? { page: await (await browser.newContext()).newPage() }
          : await openExtensionTab({ devtools: shell === 'panel' });
        return tabs[shell];
      });
      for (const { page } of Object.values(tabs)) await page.context().close();
    },
    { scope: 'worker' },
  ],

  /** A page that never meets Flaglet. */
  async plain({ tabs }, use) {
    const { page } = await tabs('plain');
    await use(page);
    await page.context().clearCookies();
  },

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from its pattern
  async site({}, use) {
    const site = await startSite();
    await use(site);
    site.close();
  },

  async tester({ shell, tabs }, use) {
    const { page, devtools, panel } = await tabs(shell);
    await page.setViewportSize({ width: 1280, height: 720 });
    await use(new Tester(shell, page, { devtools, panel }));
    for (const other of page.context().pages()) {
      if (other !== page && !isDevTools(other)) await other.close();
    }
    page.removeAllListeners('console').removeAllListeners('pageerror');
    await page.goto('about:blank');
    await page.context().clearCookies();
    await panel?.goto(panel.url());
    if (EXTENSION_SHELLS.includes(shell)) {
      const background = await backgroundOf(page.context());
      await background.evaluate(() => chrome.storage.local.clear());
    }
  },
});

export function inShells(shells, define) {
  for (const shell of shells) {
    test.describe(shell, () => {
      test.use({ shell });
      define(shell);
    });
  }
}

export const inBothShells = (define) => inShells(['bookmarklet', 'panel'], define);

/** For what the compact edition must do as well. */
export const inEveryEdition = (define) => inShells(['compact', 'bookmarklet', 'panel'], define);

/** Collects what the page logs as errors or throws. */
export function errorsOf(page) {
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  return errors;
}
