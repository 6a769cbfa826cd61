/** The collection that an overridden flag lies in, by which a copy of a response is known. */
import { groupBy, type Path } from '../../formats/edit.ts';
import { isContainer, isMap, parse, stringify } from '../../formats/json.ts';
import type { Override } from '../../formats/override.ts';
import { readValues } from '../../formats/patch.ts';
import { decode } from '../../formats/shapes/encoded.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { isStateField, recordName } from '../../formats/shapes/records.ts';
import { fingerprint } from '../../formats/splice.ts';

export const valueAt = (json: string, path: Path): unknown =>
  decode(parse(readValues(json, [{ path }])[0]));

/** Not the flag's own object, nor text such as `a,b`: either could be anything's. */
function homeOf(json: string, { path }: Override): Path {
  const holder = valueAt(json, path.slice(0, -1));
  const isOwnObject =
    isStateField(path.at(-1)) || (path.length > 1 && recordName(holder) === path.at(-2));
  return path.slice(0, isOwnObject || typeof holder !== 'object' ? -2 : -1);
}

/** The overrides that have a place in the JSON, by their collections. */
export function byHome(
  json: string,
  overrides: Override[],
): { home: Path; overrides: Override[] }[] {
  const homes = groupBy(overrides, (override) => stringify(homeOf(json, override)));
  return [...homes]
    .map(([key, group]) => ({ home: parse(key) as Path, overrides: group }))
    .filter(({ home }) => isContainer(stringify(valueAt(json, home)) ?? null));
}

/** The same overrides, for their collection at another path. */
export const moved = (overrides: Override[], from: Path, to: Path): Override[] =>
  overrides.map((override) => ({
    ...override,
    path: [...to, ...override.path.slice(from.length)],
  }));

/** A collection's items, by name. */
export function itemsOf(collection: unknown): Map<string, unknown> {
  if (isMap(collection)) return new Map(Object.entries(collection));
  return new Map((collection as unknown[]).map((item) => [recordName(item) ?? String(item), item]));
}

export const markOf = (collection: unknown): number =>
  fingerprint([...itemsOf(collection).keys()].sort().join('\0'));

export const lastKeyOf = (path: Path): string | undefined =>
  path.findLast((step) => !indexAt(step));

/** It has the same names, and but for the overridden ones, mostly the same values. */
export function isCopy(
  node: object,
  path: Path,
  model: unknown,
  home: Path,
  overrides: Override[],
): boolean {
  const [items, wanted] = [itemsOf(node), itemsOf(model)];
  if (items.size !== wanted.size || ![...wanted.keys()].every((name) => items.has(name)))
    return false;
  const overridden = new Set(overrides.map((override) => override.path[home.length]));
  const others = [...wanted].filter(([name]) => !overridden.has(name));
  // With no other value to go by, only a different key tells against it.
  if (!others.length)
    return (
      items.size > 0 &&
      (lastKeyOf(path) ?? lastKeyOf(home)) === (lastKeyOf(home) ?? lastKeyOf(path))
    );
  const same = others.filter(([name, item]) => stringify(item) === stringify(items.get(name)));
  return same.length * 2 > others.length;
}

/** JSON that holds just a collection, at its path. */
export const nest = (home: Path, collection: unknown): string =>
  stringify(
    home.reduceRight(
      (inner, step) =>
        indexAt(step) ? [...Array(Number(indexAt(step))), inner] : { [step]: inner },
      collection,
    ),
  );
