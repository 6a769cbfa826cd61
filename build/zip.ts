import { readdir, readFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { zipSync } from 'fflate';

/** Contents by path. */
export type Files = Record<string, Uint8Array>;

/** In local time, as a zip keeps it. */
const FIXED_DATE = new Date(2000, 0, 1);

/** The same files give the same bytes, whenever and wherever they are zipped. */
export function zip(files: Files): Uint8Array {
  const sorted = Object.entries(files).sort(([a], [b]) => (a < b ? -1 : 1));
  return zipSync(Object.fromEntries(sorted), { mtime: FIXED_DATE });
}

/** Every file under `folder` that is not hidden, by its path from `base`. */
export async function readFolder(folder: string, base = folder): Promise<Files> {
  const files: Files = {};
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.name.startsWith('.')) continue;
    const path = join(folder, entry.name);
    if (entry.isDirectory()) Object.assign(files, await readFolder(path, base));
    else files[relative(base, path).replaceAll('\\', '/')] = await readFile(path);
  }
  return files;
}

// A fixed list, so that the build needs no git and no unrelated file of a checkout goes to Mozilla's store.
const FOLDERS = ['bookmarklet', 'build', 'extension', 'scripts', 'shared', 'site'];
const FILES = ['env.d.ts', 'manifest.json', 'package.json', 'package-lock.json', 'tsconfig.json'];

/** All that the build reads, for Mozilla's reviewers, who rebuild the extension and compare. */
export async function buildSourceArchive(): Promise<Uint8Array> {
  const files: Files = { 'README.md': await readFile('build/source-readme.md') };
  for (const name of FILES) files[name] = await readFile(name);
  for (const folder of FOLDERS) Object.assign(files, await readFolder(folder, '.'));
  return zip(files);
}
