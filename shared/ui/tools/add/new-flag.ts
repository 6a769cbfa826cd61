import { stringify } from '../../../formats/json.ts';
import { toBoolean } from '../../../formats/spelling.ts';
import { type Catalog, type Home, newRow } from '../../model/catalog.ts';
import type { Row } from '../../model/row.ts';
import type { Survey } from '../../model/survey.ts';
import { fromText } from '../../model/values.ts';

export const titleOfHome = (survey: Survey, { title, source, path }: Home): string =>
  title ?? [survey.titleOf(source), ...path].join(' › ');

/** Throws if the text is no value for it. */
export function newFlag(
  catalog: Catalog,
  home: Home,
  name: string,
  text: string,
): { row: Row; value: string } {
  const fresh = newRow(home, name);
  const row = catalog.find(fresh) ?? fresh;
  if (row === fresh && home.has?.(name))
    throw Error(`The app has a ${name} there that is no flag.`);
  // A new switch is spelled like its neighbours, and among strings all is text.
  const isSwitch = toBoolean(text) !== undefined && toBoolean(home.sample) !== undefined;
  const like =
    row.own ?? (isSwitch || typeof home.sample === 'string' ? stringify(home.sample) : null);
  return { row, value: fromText(row, text, like) };
}
