import { readFile } from 'node:fs/promises';
import { type Files, readFolder, zip } from './zip.ts';

// Listed, so that the build needs no git and no stray file of a checkout goes to the store.
const FOLDERS = ['bookmarklet', 'build', 'extension', 'scripts', 'shared', 'site'];
const FILES = ['env.d.ts', 'manifest.json', 'package.json', 'package-lock.json', 'tsconfig.json'];

/** All that the build reads, for Mozilla's reviewers, who rebuild the extension and compare. */
export async function buildSourceArchive(): Promise<Uint8Array> {
  const files: Files = { 'README.md': await readFile('build/source-readme.md') };
  for (const name of FILES) files[name] = await readFile(name);
  for (const folder of FOLDERS) Object.assign(files, await readFolder(folder, '.'));
  return zip(files);
}
