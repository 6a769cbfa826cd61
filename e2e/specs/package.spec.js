import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import pkg from '../../package.json' with { type: 'json' };
import { overlayOf } from '../support/chromium.js';
import { addPeers, copyCheckout, createProject } from '../support/consumer.js';
import { writeFiles } from '../support/manual.js';
import { DIST, E2E, ROOT, readDist } from '../support/paths.js';
import { run, startServer } from '../support/process.js';
import { expect, test } from '../support/test.js';

test.describe.configure({ timeout: 300_000 });

const scratch = mkdtempSync(join(tmpdir(), 'flaglet-'));
const flaglet = (...args) =>
  run('node', [join(DIST, 'cli.js'), ...args]).catch((failure) => failure);
test.afterAll(() => rmSync(scratch, { recursive: true }));

const EXPORTS = 'Feature,FlagsProvider,defineFlags,useFlag,useFlags';
const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const OLDEST_TSC = join(E2E, 'node_modules/typescript-oldest/bin/tsc');

/** Fails with what the tool printed, which Node leaves out of its error. */
const check = (command, args, cwd) =>
  run(command, args, { cwd }).catch(({ message, stdout }) => {
    throw Error(`${message}\n${stdout}`);
  });

function compile(cwd, tsc, module, resolution, ...more) {
  cpSync(join(E2E, 'apps/typed.tsx'), join(cwd, 'typed.tsx'));
  const options = ['--strict', '--jsx', 'react-jsx', '--types', 'node', '--target', 'es2022'];
  const modules = ['--module', module, '--moduleResolution', resolution];
  return check('node', [tsc, 'typed.tsx', ...options, ...modules, ...more], cwd);
}

async function runCompiled(cwd) {
  const { stdout } = await check('node', ['typed.js'], cwd);
  return stdout.trim().split(',').sort().join();
}

/** Packs the build that is under test. The install from a git URL shows that `prepare` builds. */
async function pack() {
  const cwd = await copyCheckout(scratch);
  cpSync(DIST, join(cwd, 'dist'), { recursive: true });
  await run('npm', ['pack', '--ignore-scripts'], { cwd });
  return join(cwd, `flaglet-${pkg.version}.tgz`);
}

let packing;
function tarball() {
  packing ??= pack();
  return packing;
}

async function gitUrl() {
  const cwd = await copyCheckout(scratch);
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.test'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Copy']])
    await run('git', args, { cwd });
  return `git+file://${cwd}`;
}

for (const [name, prepare] of Object.entries({ 'npm pack': tarball, 'a git URL': gitUrl })) {
  test(`installed from ${name}, the command serves and every entry imports with types`, async () => {
    const cwd = await createProject(scratch, 'module', await prepare());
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

    const shipped = readdirSync(join(cwd, 'node_modules/flaglet/dist'));
    expect(shipped).toContain('THIRD-PARTY-NOTICES.txt');
    expect(shipped).not.toContain('flaglet-source.zip');

    addPeers(cwd);
    await compile(cwd, TSC, 'esnext', 'bundler', '--noEmit');
    await compile(cwd, TSC, 'node16', 'node16');
    expect(await runCompiled(cwd)).toBe(EXPORTS);
  });
}

test('no peer keeps a project with old packages from installing it', async () => {
  const cwd = mkdtempSync(join(scratch, 'old-'));
  const old = { vite: '4.5.0', react: '17.0.2', preact: '10.5.0', '@openfeature/web-sdk': '0.4.0' };
  const dependencies = {};
  for (const [name, version] of Object.entries(old)) {
    writeFiles(join(cwd, name), { 'package.json': JSON.stringify({ name, version }) });
    dependencies[name] = `file:${name}`;
  }
  writeFiles(cwd, { 'package.json': JSON.stringify({ dependencies }) });
  await check('npm', ['install', '--offline', await tarball()], cwd);
  expect(existsSync(join(cwd, 'node_modules/flaglet'))).toBe(true);
});

test('publint and Are the Types Wrong find nothing', async () => {
  await check('npx', ['publint', '--strict', await tarball()], ROOT);
  await check('npx', ['attw', '--no-definitely-typed', await tarball()], E2E);
});

test.describe('in a CommonJS project', () => {
  let cwd;
  test.beforeAll(async () => {
    test.setTimeout(300_000);
    cwd = await createProject(scratch, 'commonjs', await tarball());
    // Preact 11 is itself only an ES module.
    addPeers(cwd, 'preact10');
  });

  test('every entry works by require, with no help from Node’s require of ES modules', async () => {
    await compile(cwd, TSC, 'node16', 'node16');
    expect(readFileSync(join(cwd, 'typed.js'), 'utf8')).toContain('require("flaglet/react")');
    expect(await runCompiled(cwd)).toBe(EXPORTS);
    await check('node', ['--no-experimental-require-module', 'typed.js'], cwd);
  });

  test('the oldest TypeScript that the manual names reads the types in every resolution', async () => {
    const { stdout } = await check('node', [OLDEST_TSC, '--version'], cwd);
    const [version] = stdout.match(/\d+\.\d+/);
    expect(readFileSync(join(ROOT, 'docs/api.md'), 'utf8')).toContain(`TypeScript ${version} or`);
    await Promise.all([
      compile(cwd, OLDEST_TSC, 'commonjs', 'node10', '--noEmit', '--skipLibCheck'),
      compile(cwd, OLDEST_TSC, 'node16', 'node16', '--noEmit'),
      compile(cwd, OLDEST_TSC, 'esnext', 'bundler', '--noEmit', '--skipLibCheck'),
    ]);
  });

  for (const environment of ['node', 'jsdom']) {
    test(`every entry works under default Jest, in ${environment}`, async () => {
      cpSync(join(E2E, 'apps/jest'), cwd, { recursive: true });
      const jest = join(E2E, 'node_modules/.bin/jest');
      const { stdout } = await check(jest, ['--env', environment, '--json', '--runInBand'], cwd);
      expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 7, numTotalTests: 7 });
    });
  }

  test('both forms resolve dist/early.js, and begin the React entry with “use client”', async () => {
    const script = `
      import { createRequire } from 'node:module';
      import { fileURLToPath } from 'node:url';
      const both = (name) => [
        createRequire(import.meta.url).resolve(name),
        fileURLToPath(import.meta.resolve(name)),
      ];
      console.log(JSON.stringify([both('flaglet/dist/early.js'), both('flaglet/react')]));`;
    const { stdout } = await check('node', ['--input-type=module', '--eval', script], cwd);
    const [early, react] = JSON.parse(stdout);
    const served = realpathSync(join(cwd, 'node_modules/flaglet/dist/early.js'));
    expect(early).toEqual([served, served]);
    expect(new Set(react).size).toBe(2);
    for (const file of react) {
      expect(readFileSync(file, 'utf8')).toMatch(/^("use strict";\s*)?"use client";/);
    }
  });
});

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
  expect(await link.evaluate(({ href }) => href)).toBe(readDist('bookmarklet-full.txt'));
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
