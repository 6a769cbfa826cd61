import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './support/launch.js';

// Lets Playwright see the DevTools window as a page.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
process.env.NEXT_TELEMETRY_DISABLED = '1';

export default defineConfig({
  testDir: 'specs',
  globalSetup: './support/install-package.js',
  forbidOnly: !!process.env.CI,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: process.env.CI ? 'list' : 'dot',
  use: { actionTimeout: 15_000, launchOptions: chromiumOptions() },
});
