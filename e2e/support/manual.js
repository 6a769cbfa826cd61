import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './paths.js';

/** A page of the manual, or one section of it. */
export function readManual(page, heading) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8');
  return heading ? text.split(/^## /m).find((part) => part.startsWith(`${heading}\n`)) : text;
}

/** Each block of code that starts with a file's name, by that name. */
export const filesIn = (text) =>
  Object.fromEntries(
    [...text.matchAll(/```\w+\n(?:\/\/|<!--) (\S+)(?: -->)?\n(.*?)```/gs)].map((match) =>
      match.slice(1),
    ),
  );

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
