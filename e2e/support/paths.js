import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const E2E = join(import.meta.dirname, '..');
export const ROOT = join(E2E, '..');
export const DIST = join(ROOT, 'dist');

export const readDist = (name) => readFileSync(join(DIST, name), 'utf8');
