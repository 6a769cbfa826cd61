import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import pkg from '../../package.json' with { type: 'json' };
import { overlayOf } from '../support/chromium.js';
import { DIST, E2E, ROOT, readDist } from '../support/paths.js';
import { run, startServer } from '../support/process.js';
import { expect, test } from '../support/test.js';

test.describe.configure({ timeout: 300_000 });

const scratch = mkdtempSync(join(tmpdir(), 'flaglet-'));
const flaglet = (...args) =>
  run('node', [join(DIST, 'cli.js'), ...args]).catch((failure) => failure);
test.afterAll(() => rmSync(scratch, { recursive: true }));

/** A copy of the working tree, so that packing it does not rebuild the files under test. */
async function copyCheckout() {
  const folder = mkdtempSync(join(scratch, 'checkout-'));
  const { stdout } = await run('git', ['ls-files', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  });
  for (const file of stdout.split('\n').filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  return folder;
}

const ORIGINS = {
  async 'npm pack'() {
    const cwd = await copyCheckout();
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    await run('npm', ['pack'], { cwd });
    const tarball = join(cwd, `flaglet-${pkg.version}.tgz`);
    await run('npx', ['publint', '--strict', tarball], { cwd: ROOT });
    return tarball;
  },
  async 'a git URL'() {
    const cwd = await copyCheckout();
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.test'];
    for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Copy']])
      await run('git', args, { cwd });
    return `git+file://${cwd}`;
  },
};

for (const [name, prepare] of Object.entries(ORIGINS)) {
  test(`installed from ${name}, the command serves and every entry imports with types`, async () => {
    const cwd = mkdtempSync(join(scratch, 'app-'));
    writeFileSync(join(cwd, 'package.json'), '{"type":"module"}');
    await run('npm', ['install', '--prefer-offline', '--allow-git=all', await prepare()], { cwd });
    expect(readdirSync(join(cwd, 'node_modules')).filter((entry) => entry[0] !== '.')).toEqual([
      'flaglet',
    ]);

    const server = await startServer('npx', ['flaglet', '--port', '0'], { cwd, ready: 'Ctrl+C' });
    const html = await (await fetch(server.url)).text();
    server.stop();
    expect(server.url).toContain('127.0.0.1');
    for (const browser of ['chrome', 'firefox']) {
      const folder = join(cwd, 'node_modules/flaglet/dist', browser);
      expect([
        server.output.includes(folder),
        html.includes(folder),
        existsSync(join(folder, 'manifest.json')),
      ]).toEqual([true, true, true]);
    }

    for (const peer of ['react', 'preact', '@types', '@openfeature']) {
      symlinkSync(join(ROOT, 'node_modules', peer), join(cwd, 'node_modules', peer));
    }
    symlinkSync(
      join(E2E, 'node_modules/playwright-core'),
      join(cwd, 'node_modules/playwright-core'),
    );
    cpSync(join(E2E, 'apps/typed.tsx'), join(cwd, 'typed.tsx'));
    const tsc = (...args) =>
      run(
        join(ROOT, 'node_modules/.bin/tsc'),
        ['typed.tsx', '--strict', '--jsx', 'react-jsx', '--types', 'node', ...args],
        { cwd },
      );
    await tsc('--module', 'esnext', '--moduleResolution', 'bundler', '--noEmit');
    await tsc('--module', 'node16', '--moduleResolution', 'node16');
    const { stdout } = await run('node', ['typed.js'], { cwd });
    expect(stdout.trim()).toBe('Feature,FlagsProvider,defineFlags,useFlag');
  });
}

test('the command explains itself and its errors', async ({ site }) => {
  expect((await flaglet('--version')).stdout).toBe(`${pkg.version}\n`);
  expect((await flaglet('--help')).stdout).toMatch(/--port.*--out.*--version/s);
  for (const [args, message] of [
    [['--port', 'abc'], '--port takes a number'],
    [['--port', new URL(site.origin).port], 'is in use'],
    [['--nope'], "Unknown option '--nope'"],
  ]) {
    expect(await flaglet(...args)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    });
  }
});

test('the page written for a team works from any folder, with its demo and zips', async ({
  page,
  site,
}) => {
  const folder = join(scratch, 'team');
  await flaglet('--out', folder);
  for (const file of readdirSync(folder)) {
    const type =
      { html: 'text/html', js: 'text/javascript', css: 'text/css' }[file.split('.').pop()] ??
      'text/plain';
    site.route(`/tools/${file}`, (_, response) =>
      response.writeHead(200, { 'content-type': type }).end(readFileSync(join(folder, file))),
    );
  }
  expect(readFileSync(join(folder, 'index.html'), 'utf8')).not.toContain(DIST);
  for (const browser of ['chrome', 'firefox']) {
    const zipped = unzipSync(readFileSync(join(folder, `flaglet-${browser}.zip`)));
    expect(Buffer.from(zipped['manifest.json']).toString()).toBe(
      readDist(`${browser}/manifest.json`),
    );
  }

  await page.goto(`${site.origin}/tools/index.html`);
  const link = page.getByRole('link', { name: 'Flags' });
  expect(await link.evaluate(({ href }) => href)).toBe(readDist('bookmarklet.txt'));
  await link.click();
  const overlay = overlayOf(page);
  await expect(overlay).toContainText(`Flaglet ${pkg.version}`);
  for (const name of ['promo', 'SHOW_STOCK']) await overlay.getByRole('switch', { name }).click();
  await Promise.all([
    page.waitForEvent('load'),
    overlay.getByRole('button', { name: 'Apply and reload' }).click(),
  ]);
  await expect(page.getByRole('region', { name: 'Demo shop' })).toContainText(
    /Free shipping.*Only 3 left/,
  );
});
