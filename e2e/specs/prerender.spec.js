// Playwright turns prerendering off, so this goes through Puppeteer.
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { findChromium } from '../../scripts/browsers.mjs';
import { DIST } from '../support/paths.js';
import { expect, test } from '../support/test.js';

const RECORD = {
  version: 1,
  overrides: [{ source: 'window:env', path: ['a'], value: '1', original: '0' }],
};

test('the badge is right on a prerendered page', async ({ site }) => {
  const browser = await puppeteer.launch({
    executablePath: findChromium(),
    enableExtensions: true,
    args: [
      `--load-extension=${join(DIST, 'chrome')}`,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  });
  try {
    const background = await (
      await browser.waitForTarget((target) => target.type() === 'service_worker')
    ).worker();
    site.page(
      `<script>onload = () => requestIdleCallback(() => fetch('/loaded?' + document.prerendering), { timeout: 100 })</script>`,
      { path: '/next' },
    );
    const page = await browser.newPage();
    await page.goto(
      site.page(`<script>localStorage['flaglet:overrides'] = '${JSON.stringify(RECORD)}'</script>
        <script type="speculationrules">{"prerender":[{"urls":["/next"]}]}</script><a href="/next">Next</a>`),
    );
    await expect.poll(() => site.requests).toContain('/loaded?true');
    await page.click('a');
    const activeTab = async () => {
      const [{ id, url }] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
      return [url, await chrome.action.getBadgeText({ tabId: id })];
    };
    await expect.poll(() => background.evaluate(activeTab)).toEqual([`${site.origin}/next`, '1']);
  } finally {
    await browser.close();
  }
});
