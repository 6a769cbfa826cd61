import { cpSync, existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { E2E, ROOT } from './paths.js';
import { run } from './process.js';

/** A copy of the working tree with no .git, so that packing it does not rebuild the files under test. */
export async function copyCheckout(scratch) {
  const folder = mkdtempSync(join(scratch, 'checkout-'));
  const { stdout } = await run('git', ['ls-files', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  });
  for (const file of stdout.split('\n').filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  return folder;
}

/** A user's new project, of `type` module or commonjs, with Flaglet installed from `origin`. */
export async function createProject(scratch, type, origin) {
  const cwd = mkdtempSync(join(scratch, 'app-'));
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ type }));
  await run('npm', ['install', '--prefer-offline', '--allow-git=all', origin], { cwd });
  return cwd;
}

/** Adds the packages that the entries and the test apps import. `preact` names the one to use. */
export function addPeers(cwd, preact = 'preact') {
  const target = (name) => join(cwd, 'node_modules', name);
  const link = (root, name) => {
    mkdirSync(dirname(target(name)), { recursive: true });
    symlinkSync(join(root, 'node_modules', name), target(name));
  };
  for (const name of ['react', 'react-dom', '@types', '@openfeature']) link(ROOT, name);
  link(E2E, 'playwright-core');
  // Copies, since from a link's real place they would find the other Preact.
  cpSync(join(E2E, 'node_modules', preact), target('preact'), { recursive: true });
  const renderer = 'preact-render-to-string';
  cpSync(join(E2E, 'node_modules', renderer), target(renderer), { recursive: true });
}
