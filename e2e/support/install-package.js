import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, E2E, ROOT } from './paths.js';

/** A copy rather than a link, so that the test apps resolve Flaglet's peers as a user's app would. */
export default function installPackage() {
  const target = join(E2E, 'node_modules/flaglet');
  rmSync(target, { recursive: true, force: true });
  cpSync(DIST, join(target, 'dist'), { recursive: true });
  cpSync(join(ROOT, 'package.json'), join(target, 'package.json'));
}
