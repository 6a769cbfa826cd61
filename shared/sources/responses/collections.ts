/** The collection that an overridden flag lies in. */

import type { Path } from '../../formats/edit.ts';
import type { StoredOverride } from '../../formats/override.ts';
import { readValues } from '../../formats/patch.ts';
import { isStateField, recordName } from '../../formats/shapes/records.ts';
import { valueAt } from '../../places/stored-copies.ts';

export const textAt = (json: string, path: Path): string | null =>
  readValues(json, [{ path }])[0] ?? null;

/** Whether the flag is a record or an object of its own, of which the path names a field. */
export const isField = (json: string, { path }: StoredOverride): boolean =>
  path.length > 1 &&
  (isStateField(path.at(-1)) || recordName(valueAt(json, path.slice(0, -1))) === path.at(-2));
