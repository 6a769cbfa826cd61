/** The property names that never leave one bundle, and that a minifier may therefore shorten. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ESTree, parseAst, Visitor } from 'vite';

const SOURCES = [
  'bookmarklet',
  'shared/formats',
  'shared/page',
  'shared/places',
  'shared/sources',
  'shared/store',
  'shared/ui',
];
/** Files whose types describe the app's own data, with keys that must stay as they are. */
const FOREIGN = /vendors|openfeature|published/;
/** Files that describe stored data, Flaglet's or flagd's, or what different releases share. Their keys are never shortened. */
const CONTRACT = /formats.stored|flagd|formats.override|page.(hook|learnt)/;

const QUOTED = /(?<=["'`])\w+(?=["'`])/g;

/** The members of a file's types and classes, and with `isUsed` all the keys that it reads or writes too. */
function membersIn(file: string, { isUsed }: { isUsed: boolean }): string[] {
  const names: string[] = [];
  const add = (node: ESTree.Node): unknown => node.type === 'Identifier' && names.push(node.name);
  const addKey = ({ key }: { key: ESTree.Node }): unknown => add(key);
  new Visitor({
    TSPropertySignature: addKey,
    TSMethodSignature: addKey,
    PropertyDefinition: addKey,
    MethodDefinition: addKey,
    TSParameterProperty: ({ parameter }) => add(parameter),
    Property: (node) => isUsed && addKey(node),
    MemberExpression: ({ property }) => isUsed && add(property),
  }).visit(parseAst(readFileSync(file, 'utf8'), { lang: file.endsWith('x') ? 'tsx' : 'ts' }));
  return names;
}

/** Terser itself spares the names of the language and the DOM. */
export function privateNames(script: string): string[] {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  ).filter((file) => /\.tsx?$/.test(file) && !FOREIGN.test(file));
  const spared = new Set([
    ...files.flatMap((file) => (CONTRACT.test(file) ? membersIn(file, { isUsed: true }) : [])),
    ...(script.match(QUOTED) ?? []),
  ]);
  const members = files.flatMap((file) => membersIn(file, { isUsed: false }));
  return [...new Set(members)].filter((name) => !spared.has(name));
}
