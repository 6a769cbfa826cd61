/** The property names that nothing outside one bundle can meet, and that a minifier may therefore shorten. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = [
  'bookmarklet',
  'shared/formats',
  'shared/page',
  'shared/places',
  'shared/sources',
  'shared/store',
  'shared/ui',
];
/** These describe the app's own data. */
const FOREIGN = /vendors|openfeature|published/;
/** What is stored, and what builds of different ages share. No word in these is shortened. */
const CONTRACT = /stored|formats.override|page.(hook|learnt)|places.followers/;

/** Of a top-level interface, class or object. */
const MEMBER = /^ {2}(?:readonly |declare |get )?(\w+)\??(?:[(:]| = )/gm;
const COMMENT = /\/\*.*?\*\/|\/\/[^\n]*/gs;
const QUOTED = /(?<=["'`])\w+(?=["'`])/g;

/** Terser itself spares the names of the language and the DOM. */
export function privateNames(script: string): string[] {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  ).filter((file) => /\.tsx?$/.test(file) && !FOREIGN.test(file));
  const textOf = (some: string[]): string =>
    some.map((file) => readFileSync(file, 'utf8')).join('\n');
  const contract = textOf(files.filter((file) => CONTRACT.test(file))).replace(COMMENT, '');
  const spared = new Set([...(contract.match(/\w+/g) ?? []), ...(script.match(QUOTED) ?? [])]);
  const members = [...textOf(files).matchAll(MEMBER)].map(([, name = '']) => name);
  return [...new Set(members)].filter((name) => !spared.has(name));
}
