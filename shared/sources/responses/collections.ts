/** The collection that an overridden flag lies in. */

import type { Path } from '../../formats/edit.ts';
import { asMap, parse } from '../../formats/json.ts';
import type { StoredOverride } from '../../formats/override.ts';
import { readValues } from '../../formats/patch.ts';
import { decode } from '../../formats/shapes/encoded.ts';
import { isStateField, recordName } from '../../formats/shapes/records.ts';

export const textAt = (json: string, path: Path): string | null =>
  readValues(json, [{ path }])[0] ?? null;

export const valueAt = (json: string, path: Path): unknown => decode(parse(textAt(json, path)));

/** Whether the flag is a record or an object of its own, of which the path names a field. */
export const isField = (json: string, { path }: StoredOverride): boolean =>
  path.length > 1 &&
  (isStateField(path.at(-1)) || recordName(valueAt(json, path.slice(0, -1))) === path.at(-2));

export const collectionPathOf = (json: string, override: StoredOverride): Path =>
  override.path.slice(0, isField(json, override) ? -2 : -1);

/** The names of a map's or an array's items. */
export function namesIn(collection: unknown): string[] {
  if (!Array.isArray(collection)) return Object.keys(asMap(collection));
  return collection.map((item) => recordName(item) ?? String(item));
}
