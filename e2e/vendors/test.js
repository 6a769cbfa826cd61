/** Browsers that can reach nothing but loopback, and a vendor's mock with an app on its SDK. */
import { once } from 'node:events';
import { createServer } from 'node:net';
import puppeteer from 'puppeteer-core';
import { findFirefox } from '../../scripts/browsers.mjs';
import { EXTENSION_SHELLS, openExtensionTab } from '../support/chromium.js';
import { test as base } from '../support/test.js';
import { serveApp } from './app.js';
import { startVendor } from './mock.js';

export const test = base.extend({
  /** For every host but loopback. It hangs up. */
  deadEnd: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from its pattern
    async ({}, use) => {
      const server = createServer((socket) => socket.destroy());
      await once(server.listen(0, '127.0.0.1'), 'listening');
      const { port } = server.address();
      await use({ port, proxy: { server: `http://127.0.0.1:${port}`, bypass: '127.0.0.1' } });
      server.close();
    },
    { scope: 'worker' },
  ],

  proxy: ({ deadEnd }, use) => use(deadEnd.proxy),

  tabs: [
    async ({ browser, deadEnd: { proxy } }, use) => {
      const tabs = {};
      await use(async (shell) => {
        tabs[shell] ??= !EXTENSION_SHELLS.includes(shell)
          ? { page: await (await browser.newContext({ proxy })).newPage() }
          : await openExtensionTab({ proxy });
        return tabs[shell];
      });
      for (const { page } of Object.values(tabs)) await page.context().close();
    },
    { scope: 'worker' },
  ],

  firefox: [
    async ({ deadEnd: { port } }, use) => {
      const firefox = await puppeteer.launch({
        browser: 'firefox',
        executablePath: findFirefox(),
        extraPrefsFirefox: {
          'network.proxy.type': 1,
          'network.proxy.failover_direct': false,
          'network.proxy.http': '127.0.0.1',
          'network.proxy.http_port': port,
          'network.proxy.ssl': '127.0.0.1',
          'network.proxy.ssl_port': port,
        },
      });
      await use(firefox);
      await firefox.close();
    },
    { scope: 'worker' },
  ],

  /** Starts a case's mock and serves its app. */
  async serve({ site }, use) {
    const vendors = [];
    await use(async (sdk) => {
      const vendor = await startVendor(sdk);
      vendors.push(vendor);
      return { vendor, url: await serveApp(site, sdk, vendor) };
    });
    for (const vendor of vendors) vendor.close();
  },
});
