// Runs the vendors' tests on each SDK's latest version, to show where one has moved on. Arguments go to Playwright.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { E2E } from '../support/paths.js';

const read = (file) => readFileSync(join(E2E, file), 'utf8');
const npm = (...args) =>
  spawnSync('npm', args, { cwd: E2E, stdio: 'inherit', shell: process.platform === 'win32' })
    .status;

// An SDK is pinned to one version. An alias, such as `statsig-js4`, stands for an old one on purpose.
const sdks = Object.entries(JSON.parse(read('package.json')).devDependencies)
  .filter(([name, version]) => /^\d/.test(version) && name !== 'selenium-webdriver')
  .map(([name, version]) => ({ name, version }));

const latest = sdks.map(({ name }) => `${name}@latest`);
const flags = ['--no-save', '--ignore-scripts', '--force', '--loglevel=error'];
try {
  process.exitCode = npm('install', ...flags, ...latest);
  if (!process.exitCode) {
    for (const { name, version } of sdks) {
      const installed = JSON.parse(read(`node_modules/${name}/package.json`)).version;
      if (installed !== version) console.log(`${name}: ${version} -> ${installed}`);
    }
    process.exitCode = npm('test', '--', 'specs/vendor', ...process.argv.slice(2));
  }
} finally {
  // Without this file, the next `npm run setup` installs the pinned versions again.
  rmSync(join(E2E, 'node_modules/.package-lock.json'), { force: true });
}
