// Runs the recipes of docs/frameworks.md as they are printed, on the real frameworks.
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import express from 'express';
import { APPS } from '../frameworks/apps.js';
import { overlayOf } from '../support/chromium.js';
import { filesIn, readManual, writeFiles } from '../support/manual.js';
import { E2E } from '../support/paths.js';
import { run, startServer } from '../support/process.js';
import { startSite } from '../support/site.js';
import { errorsOf, expect, test } from '../support/test.js';

test.describe.configure({ mode: 'parallel', timeout: 300_000 });

async function freePort() {
  const site = await startSite();
  site.close();
  return new URL(site.origin).port;
}

/** The app with its recipe, in a folder from which it finds its framework. */
function createApp(name, use, edit = (text) => text) {
  const { files, hasOwnPackages, dependencies, output, server, dev } = APPS[name];
  const home = hasOwnPackages ? join(E2E, 'frameworks') : E2E;
  const cwd = join(home, '.built', `${name.replace(' ', '-')}-${use}`);
  const recipe = readManual('frameworks.md', name);
  rmSync(cwd, { recursive: true, force: true });
  const manifest = JSON.stringify({ type: 'module', dependencies });
  writeFiles(cwd, { 'package.json': manifest, ...files, ...filesIn(edit(recipe)) });
  const env = {
    HOME: process.env.HOME,
    PATH: join(home, 'node_modules/.bin') + delimiter + process.env.PATH,
    HOST: '127.0.0.1',
    NO_COLOR: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    NUXT_TELEMETRY_DISABLED: '1',
    ASTRO_TELEMETRY_DISABLED: '1',
  };
  const [, staging] = recipe.match(/Build with `(.*?)`/);
  const commands = { staging, production: staging.replace(/ --\w+ staging|STAGING=1 /, '') };

  async function listen(command) {
    const PORT = await freePort();
    const args = ['-c', command.replace('$PORT', PORT)];
    const started = await startServer('sh', args, {
      cwd,
      env: { ...env, PORT },
      ready: `:${PORT}`,
    });
    return { ...started, url: `http://127.0.0.1:${PORT}` };
  }
  async function serveFolder() {
    const listener = express()
      .use(express.static(join(cwd, output[0]), { dotfiles: 'allow' }))
      .listen(0, '127.0.0.1');
    await once(listener, 'listening');
    return { url: `http://127.0.0.1:${listener.address().port}`, stop: () => listener.close() };
  }
  return {
    async build(kind) {
      const { stdout, stderr } = await run('sh', ['-c', commands[kind]], { cwd, env });
      return stdout + stderr;
    },
    serve: () => (server ? listen(`node ${server}`) : serveFolder()),
    serveDev: () => listen(`${dev} --host 127.0.0.1 --port $PORT`),
    /** The deployed files that hold the overlay, or its tag. */
    filesWithOverlay: () =>
      output
        .flatMap((folder) =>
          readdirSync(join(cwd, folder), { recursive: true, withFileTypes: true }),
        )
        .filter((entry) => entry.isFile() && !entry.name.endsWith('.map'))
        .map((entry) => join(entry.parentPath, entry.name))
        .filter((file) => /flaglet-overlay/.test(file + readFileSync(file, 'utf8'))),
  };
}

async function flip(page, name) {
  const overlay = overlayOf(page);
  await overlay.getByRole('button', { name: 'Expand' }).click();
  await overlay.getByRole('switch', { name }).check();
  const apply = overlay.getByRole('button', { name: 'Apply and reload' });
  await Promise.all([page.waitForEvent('load'), apply.click()]);
}

async function expectServersFlag(page) {
  await expect(page.getByText('Beta', { exact: true })).toHaveCount(0);
  await overlayOf(page).getByRole('button', { name: 'Close' }).click();
  await flip(page, 'beta');
  await expect(page.getByText('Beta', { exact: true })).toBeVisible();

  await page.setExtraHTTPHeaders({ 'x-break': '1' });
  expect((await page.reload()).status()).toBe(500);
  await overlayOf(page).getByRole('button', { name: 'Expand' }).click();
  await overlayOf(page).getByRole('button', { name: 'Reset all' }).click();
  await expect(page).toHaveTitle('promo false');
}

for (const name of Object.keys(APPS)) {
  test(`${name}: staging has a working overlay, and production no byte of it`, async ({ page }) => {
    const app = createApp(name, 'build');
    expect(await app.build('staging')).not.toContain('Flaglet:');
    expect(app.filesWithOverlay()).not.toEqual([]);
    const server = await app.serve();
    try {
      const errors = errorsOf(page);
      await page.goto(server.url);
      await expect(page).toHaveTitle('promo false');
      await flip(page, 'promo');
      await expect(page).toHaveTitle('promo true');
      await expect(overlayOf(page)).toContainText('In effect');
      expect(errors).toEqual([]);
      if (name === 'Next') await expectServersFlag(page);
    } finally {
      server.stop();
    }
    await app.build('production');
    expect(app.filesWithOverlay()).toEqual([]);
  });

  if (!APPS[name].dev) continue;
  test(`${name}: the dev server has the file, and warns once of a tag that it cannot add`, async ({
    request,
  }) => {
    const server = await createApp(name, 'dev', (text) =>
      text.replace(', tag: false', ''),
    ).serveDev();
    try {
      await expect
        .poll(server.printed, { timeout: 60_000 })
        .toContain(`Flaglet: ${name} has no index.html`);
      const [, src] = server.printed().match(/(\/[\w/]*flaglet-overlay\.js)/);
      expect(readManual('frameworks.md', name)).toContain(src);
      const fetchScript = async () => (await request.get(server.url + src)).text();
      await expect.poll(fetchScript, { timeout: 60_000 }).toContain('flaglet:overrides');
      expect(server.printed().match(/Flaglet:/g)).toHaveLength(1);
    } finally {
      server.stop();
    }
  });
}

test('a build warns once too', async () => {
  const app = createApp('React Router', 'warning', (text) => text.replace(', tag: false', ''));
  expect((await app.build('staging')).match(/Flaglet: .* app\/root.tsx/g)).toHaveLength(1);
});
