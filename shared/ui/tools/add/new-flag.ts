import { liesIn } from '../../../formats/edit.ts';
import { stringify, underKeys } from '../../../formats/json.ts';
import { toBoolean } from '../../../formats/spelling.ts';
import type { ListedCollection, Row } from '../../../places/model.ts';
import { type Catalog, newRow } from '../../model/catalog.ts';
import type { PageModel } from '../../model/page-model.ts';
import { fromText } from '../../model/values.ts';

export const titleOfCollection = (
  page: PageModel,
  { title, source, path }: ListedCollection,
): string => title ?? [page.titleOf(source), ...path].join(' › ');

/** Throws if the name is blank or taken, or if the text is not a valid value for the flag. */
export function newFlag(
  catalog: Catalog,
  collection: ListedCollection,
  name: string,
  text: string,
): { row: Row; value: string } {
  if (name.split('.').some((part) => !part.trim())) throw Error('Give the flag a name.');
  const fresh = newRow(collection, name);
  const row = catalog.find(fresh) ?? fresh;
  if (row === fresh && collection.has?.(name))
    throw Error(`The app has a ${name} there that is no flag.`);
  // A new switch is spelled like its neighbours, but beside `true` a 1 is a count.
  const { sample, isAllText } = collection;
  const isSwitch =
    toBoolean(text) !== undefined &&
    toBoolean(sample) !== undefined &&
    (!/\d/.test(text) || /\d/.test(`${sample}`));
  const like = row.own ?? (isSwitch ? stringify(sample) : isAllText ? '""' : null);
  const value = fromText(row, text, like);
  // An override can create only one missing group, so `a.b.c` in an empty map is staged as `a` = `{"b":{"c":…}}`.
  const depth = row === fresh ? missingDepth(catalog, row) : 0;
  if (depth < 2) return { row, value };
  const nested = underKeys(row.path.slice(-depth), value);
  return { row: catalog.rowFor({ ...row, path: row.path.slice(0, -depth) }), value: nested };
}

/** How many of the groups around a new flag are not there yet. */
function missingDepth({ collections }: Catalog, { source, path }: Row): number {
  const around = collections.filter(
    (collection) => collection.source === source && liesIn(path, collection.path),
  );
  return path.length - 1 - Math.max(...around.map((collection) => collection.path.length));
}
