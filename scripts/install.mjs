// Installs the packages of each folder given, unless they are there and newer than the lock file.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

/** @param {string} path */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const cwd of process.argv.slice(2)) {
  const installedAt = changedAt(join(cwd, 'node_modules/.package-lock.json'));
  if (installedAt < changedAt(join(cwd, 'package-lock.json'))) {
    console.log(`Installing the packages of ${join(cwd, 'package.json')}`);
    execSync('npm ci --include=dev --ignore-scripts --loglevel=error', { cwd, stdio: 'inherit' });
  }
}
