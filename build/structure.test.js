import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ALL_SOURCES } from '../shared/sources/all.ts';

/** Each folder may import only from those on earlier lines. */
const LAYERS = [
  ['shared/formats'],
  ['shared/page'],
  ['shared/places'],
  ['shared/sources'],
  ['shared/early'],
  ['shared/store'],
  ['shared/ui', 'shared/feature'],
  ['shared/adapters'],
  ['bookmarklet'],
  ['extension', 'site'],
];

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name));

/** Imports of types count too. */
const importsOf = (file) =>
  [
    ...readFileSync(file, 'utf8').matchAll(
      /^(?:import|.*\} from|import .* from) '(\.[^'?]+\.tsx?)[?']/gm,
    ),
  ].map(([, path]) => join(dirname(file), path));

const isIn = (file, ...folders) => folders.some((folder) => file.startsWith(join(folder)));

test.each(LAYERS.flatMap((layer, depth) => layer.map((folder) => [folder, depth])))(
  '%s imports one way',
  (folder, depth) => {
    const imports = sourcesIn(folder).flatMap(importsOf);
    expect(imports.length).toBeGreaterThan(0);
    expect(imports.filter((path) => !isIn(path, folder, ...LAYERS.slice(0, depth).flat()))).toEqual(
      [],
    );
  },
);

test('no import leads back to its own file', () => {
  const done = new Set();
  function visit(file, trail) {
    expect(trail, `a circle through ${file}`).not.toContain(file);
    if (done.has(file)) return;
    for (const next of importsOf(file)) visit(next, [...trail, file]);
    done.add(file);
  }
  for (const file of [...LAYERS.flat(), 'build'].flatMap(sourcesIn)) visit(file, []);
  expect(done.size).toBeGreaterThan(100);
});

const GENERAL = ['early', 'store', 'ui/model', 'ui/views'].flatMap((name) =>
  sourcesIn(`shared/${name}`),
);

test('the hook, the store and the list know no source and no tool by name', () => {
  const folders = readdirSync('shared/sources', { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `shared/sources/${name}/`);
  const prefix = RegExp(`['\`](${ALL_SOURCES.map((kind) => kind.prefix).join('|')})[:']`);
  const knowing = GENERAL.filter(
    (file) =>
      prefix.test(readFileSync(file, 'utf8')) ||
      importsOf(file).some((path) =>
        isIn(path, 'shared/ui/tools', 'shared/sources/all.ts', ...folders),
      ),
  );
  expect(knowing).toEqual([]);
});

test('the hook finds the guard of every source', async () => {
  const { ALL_GUARDS } = await import('../shared/early/guards.ts');
  expect(new Set(ALL_GUARDS)).toEqual(new Set(ALL_SOURCES.flatMap(({ guard }) => guard ?? [])));
});
