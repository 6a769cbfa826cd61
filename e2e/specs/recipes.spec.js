// Runs the recipes of the manual as they are printed.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { chromiumOptions } from '../support/launch.js';
import { E2E, ROOT } from '../support/paths.js';
import { run } from '../support/process.js';
import { expect, test } from '../support/test.js';

const APP = `<script>window.__ENV = { promo: false }</script><body>
  <script>if (__ENV.promo) document.body.append('Free shipping')</script>`;

/** Each block that starts with a file's name. */
function writeRecipes(info) {
  const folder = info.outputPath('recipes');
  mkdirSync(folder, { recursive: true });
  const manual = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8');
  for (const [, name, code] of manual.matchAll(/```js\n\/\/ (\S+)\n(.*?)```/gs))
    writeFileSync(join(folder, name), code);
  return folder;
}

test('Playwright’s fixture and projects', async ({ site, launchOptions }, info) => {
  const cwd = writeRecipes(info);
  writeFileSync(
    join(cwd, 'here.config.js'),
    `import config from './playwright.config.js';
    export default { ...config, testMatch: '*.spec.js', workers: 1, outputDir: 'out', use: { ...config.use, launchOptions: ${JSON.stringify(launchOptions)} } };`,
  );
  const cli = join(E2E, 'node_modules/@playwright/test/cli.js');
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, BASE_URL: site.page(APP) };
  const { stdout } = await run('node', [cli, 'test', '-c', 'here.config.js'], { cwd, env });
  expect(stdout).toContain('2 passed');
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
