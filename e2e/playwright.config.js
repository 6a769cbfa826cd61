import { defineConfig } from '@playwright/test';
import { findHeadlessShell } from '../scripts/browsers.mjs';
import { chromiumOptions } from './support/launch.js';

// Lets Playwright see the DevTools window as a page.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
process.env.NEXT_TELEMETRY_DISABLED = '1';

// Tests of the extension start a whole Chromium of their own.
const launchOptions = chromiumOptions();
if (!process.env.FLAGLET_CHROMIUM)
  launchOptions.executablePath = findHeadlessShell() ?? launchOptions.executablePath;

export default defineConfig({
  testDir: 'specs',
  globalSetup: './support/install-package.js',
  forbidOnly: !!process.env.CI,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: process.env.CI ? 'list' : 'dot',
  use: { actionTimeout: 15_000, launchOptions },
});
