import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { PRIVATE_NAMES } from './private-names.ts';

/** Each folder may import only from those on earlier lines. */
const LAYERS = [
  ['shared/formats'],
  ['shared/early'],
  ['shared/store'],
  ['shared/ui', 'shared/feature', 'shared/adapters'],
  ['bookmarklet'],
  ['extension', 'site'],
];

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name));

test.each(LAYERS.flatMap((layer, depth) => layer.map((folder) => [folder, depth])))(
  '%s imports one way',
  (folder, depth) => {
    const allowed = [folder, ...LAYERS.slice(0, depth).flat()].map((name) => join(name));
    const imports = sourcesIn(folder).flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(/(?:from|import) '(\.[^']+)'/g)].map(([, path]) =>
        join(dirname(file), path),
      ),
    );
    expect(imports.length).toBeGreaterThan(0);
    expect(imports.filter((path) => !allowed.some((name) => path.startsWith(name)))).toEqual([]);
  },
);

test('no name that is stored, or shared between builds, gets shortened', () => {
  const contracts = [
    'early/hook',
    'formats/published',
    'formats/override',
    'formats/stored/record',
    'formats/stored/portable',
  ];
  const fields = contracts.flatMap((name) =>
    [...readFileSync(`shared/${name}.ts`, 'utf8').matchAll(/^export interface [^}]+/gm)].flatMap(
      ([body]) => [...body.matchAll(/^ {2}(\w+)/gm)].map(([, field]) => field),
    ),
  );
  expect(fields).toEqual(expect.arrayContaining(['original', 'delivery', 'seen', 'json']));
  expect(fields.filter((field) => PRIVATE_NAMES.includes(field))).toEqual([]);
});
