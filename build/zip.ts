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
