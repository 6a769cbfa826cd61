import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import chrome from 'selenium-webdriver/chrome.js';
import { findChromeDriver } from '../../scripts/browsers.mjs';
import { chromiumOptions } from '../support/launch.js';
import { filesIn, readManual, writeFiles } from '../support/manual.js';
import { E2E, ROOT } from '../support/paths.js';
import { run } from '../support/process.js';
import { expect, test } from '../support/test.js';

const APP = `<script>window.__ENV = { promo: false }</script><body>
  <script>if (__ENV.promo) document.body.append('Free shipping')</script>`;

const writeRecipes = (info) =>
  writeFiles(info.outputPath('recipes'), filesIn(readManual('recipes.md')));

/** Tests that end anywhere but on a page with the flag. */
const AWKWARD = `import { test } from './fixtures.js';
  test('is skipped', ({ page }) => test.skip(!!page));
  test('only requests', async ({ page }) => void (await page.request.get('/')));
  test('closes its page', async ({ page }) => { await page.goto('/late'); await page.evaluate('start()'); await page.close(); });
  test('closes its context', async ({ page, context }) => { await page.goto('/late'); await page.evaluate('start()'); await context.close(); });
  test('signs out', async ({ page }) => { await page.goto('/'); await page.goto('/bye'); });
  test('signs out elsewhere', async ({ page, baseURL }) => {
    await page.goto('/late');
    await page.evaluate('start()');
    await page.goto(baseURL.replace('127.0.0.1', 'localhost') + 'bye');
  });
  test.describe(() => {
    test.use({ flags: {} });
    test('has no overrides', async ({ page }) => void (await page.goto('/bye')));
  });
  test.describe(() => {
    test.use({ flags: { pormo: true } });
    test('has a typo', async ({ page }) => { await page.goto('/'); await page.goto('/bye'); });
  });`;

test('Playwright’s fixture and projects', async ({ site, launchOptions }, info) => {
  site.page('Signed out', { path: '/bye' });
  site.page('<script>start = () => (window.__ENV = { promo: false }, __ENV.promo)</script>', {
    path: '/late',
  });
  const cwd = writeFiles(writeRecipes(info), {
    'awkward.spec.js': AWKWARD,
    'here.config.js': `import config from './playwright.config.js';
      config.projects[1].testMatch = 'shop.spec.js';
      export default { ...config, testMatch: '*.spec.js', workers: 1, outputDir: 'out', reporter: 'list', use: { ...config.use, launchOptions: ${JSON.stringify(launchOptions)} } };`,
  });
  const cli = join(E2E, 'node_modules/@playwright/test/cli.js');
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, BASE_URL: site.page(APP) };
  const { stdout } = await run('node', [cli, 'test', '-c', 'here.config.js'], { cwd, env }).catch(
    (failure) => failure,
  );
  expect(stdout).toMatch(/1 failed\n.*has a typo.*\n +1 skipped\n +8 passed/);
  expect(stdout).toContain('no flag "pormo". Did you mean "promo"?');
});

// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a test's needs from its pattern
test('Vitest', async ({}, info) => {
  const cwd = writeRecipes(info);
  const cli = join(ROOT, 'node_modules/vitest/vitest.mjs');
  const { stdout } = await run('node', [cli, 'run', 'strip.test.js', '--root', cwd, '--no-color'], {
    cwd,
  });
  expect(stdout).toContain('2 passed');
});

test('Puppeteer', async ({ site }, info) => {
  const { checkPromo } = await import(join(writeRecipes(info), 'check-promo.js'));
  process.env.BASE_URL = site.page(APP);
  const { executablePath } = chromiumOptions();
  const browser = await puppeteer.launch({ executablePath, args: ['--no-sandbox'] });
  try {
    const page = await browser.newPage();
    await checkPromo(page);
    expect(await page.evaluate('document.body.innerText')).toBe('Free shipping');
  } finally {
    await browser.close();
  }
});

test('Selenium', async ({ site }, info) => {
  test.skip(!findChromeDriver() && !process.env.CI, 'ChromeDriver is not installed');
  const { drivePromo } = await import(join(writeRecipes(info), 'drive-promo.js'));
  process.env.BASE_URL = site.page(APP);
  const options = new chrome.Options()
    .setChromeBinaryPath(chromiumOptions().executablePath)
    .addArguments('--headless', '--no-sandbox');
  const driver = chrome.Driver.createSession(
    options,
    new chrome.ServiceBuilder(findChromeDriver()).build(),
  );
  try {
    await drivePromo(driver);
    expect(await driver.executeScript('return document.body.innerText')).toBe('Free shipping');
  } finally {
    await driver.quit();
  }
});
