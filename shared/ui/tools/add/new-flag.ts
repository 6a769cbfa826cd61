import { liesIn } from '../../../formats/edit.ts';
import { stringify, underKeys } from '../../../formats/json.ts';
import { toBoolean } from '../../../formats/spelling.ts';
import { type Catalog, type Home, newRow } from '../../model/catalog.ts';
import type { PageModel } from '../../model/page-model.ts';
import type { Row } from '../../model/row.ts';
import { fromText } from '../../model/values.ts';

export const titleOfHome = (page: PageModel, { title, source, path }: Home): string =>
  title ?? [page.titleOf(source), ...path].join(' › ');

/** Throws if the text is no value for it. */
export function newFlag(
  catalog: Catalog,
  home: Home,
  name: string,
  text: string,
): { row: Row; value: string } {
  if (name.split('.').some((part) => !part.trim())) throw Error('Give the flag a name.');
  const fresh = newRow(home, name);
  const row = catalog.find(fresh) ?? fresh;
  if (row === fresh && home.has?.(name))
    throw Error(`The app has a ${name} there that is no flag.`);
  // A new switch is spelled like its neighbours, and among strings all is text.
  const isSwitch = toBoolean(text) !== undefined && toBoolean(home.sample) !== undefined;
  const like =
    row.own ?? (isSwitch || typeof home.sample === 'string' ? stringify(home.sample) : null);
  const value = fromText(row, text, like);
  // A row can make the one group that it lies in. Any more are the value of the first.
  const depth = row === fresh ? missingDepth(catalog, row) : 0;
  if (depth < 2) return { row, value };
  const nested = underKeys(row.path.slice(-depth), value);
  return { row: catalog.rowFor({ ...row, path: row.path.slice(0, -depth) }), value: nested };
}

/** How many of the groups around a new flag are not there yet. */
function missingDepth({ homes }: Catalog, { source, path }: Row): number {
  const around = homes.filter((home) => home.source === source && liesIn(path, home.path));
  return path.length - 1 - Math.max(...around.map((home) => home.path.length));
}
