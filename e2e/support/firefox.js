import { expect } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findFirefox } from '../../scripts/browsers.mjs';
import { readDist } from './paths.js';
import { awaitToggle } from './toggle.js';

/** Playwright can drive only its own patched Firefox, so the real one goes through Puppeteer. */
export const launchFirefox = () =>
  puppeteer.launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    args: ['--remote-allow-system-access'],
  });

/** Follows the built `javascript:` URL. Firefox can run the full edition, though not store it. */
export async function openOverlay(page, file = 'bookmarklet.txt') {
  await awaitToggle(page, () => page.evaluate((url) => location.assign(url), readDist(file)));
  await overlayIn(page);
}

/** Not `waitForSelector`, which looks again only when something changes outside shadow roots. */
export const overlayIn = (page) =>
  page.waitForFunction(() =>
    document.querySelector('flaglet-overlay')?.shadowRoot.querySelector('[role=dialog]'),
  );

export async function click(page, name) {
  const control = await page.waitForFunction(
    (wanted) => {
      const buttons =
        document.querySelector('flaglet-overlay')?.shadowRoot.querySelectorAll('button') ?? [];
      return [...buttons].find((button) => (button.ariaLabel ?? button.textContent) === wanted);
    },
    {},
    name,
  );
  await control.click();
}

export const clickToReload = (page, name) =>
  Promise.all([page.waitForNavigation(), click(page, name)]);

export async function clickForNewTab(page, name) {
  const known = await page.browser().pages();
  await click(page, name);
  const findTab = async () =>
    (await page.browser().pages()).find((tab) => !known.includes(tab) && tab.url() === page.url());
  await expect.poll(findTab).toBeTruthy();
  const tab = await findTab();
  await tab.waitForFunction('document.readyState === "complete"');
  return tab;
}
