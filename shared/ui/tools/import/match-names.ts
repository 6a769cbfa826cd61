/** Finding the flags that the names in a foreign file stand for. */
import { groupBy } from '../../../formats/edit.ts';
import type { Assignment } from '../../../formats/import/assignment.ts';
import { remarkOn, withoutRepeats } from '../../../formats/import/remarks.ts';
import { splitTextItems } from '../../../formats/items.ts';
import { isString, parse, toText } from '../../../formats/json.ts';
import { idOf } from '../../../formats/override.ts';
import { type Catalog, type Home, newRow } from '../../model/catalog.ts';
import { MAX_NAME_LENGTH, type Wish } from '../../model/incoming.ts';
import { fromText, typeOf } from '../../model/values.ts';

/** Adds to `remarks` each name that is repeated or ambiguous, and each value that does not fit. */
export function matchNames(
  { rows, homes }: Catalog,
  assignments: Assignment[],
  remarks: string[],
): Wish[] {
  const rowsByName = groupBy(rows, (row) => row.name);
  const listsByName = groupBy(
    homes.filter((home) => home.create('').item === 'member'),
    (home) => home.path.join('.'),
  );
  const membersByList = groupBy(
    rows.filter((row) => row.item),
    ({ source, path }) => idOf({ source, path: path.slice(0, -1) }),
  );

  function matchAll(siblings: Assignment[]): Wish[] {
    return withoutRepeats(siblings, ({ name }) => name, remarks).flatMap((assignment) => {
      try {
        return matchOne(assignment);
      } catch (error) {
        remarks.push(remarkOn(assignment, (error as Error).message));
        return [];
      }
    });
  }

  function matchOne(assignment: Assignment): Wish[] {
    const { name, value, line, members } = assignment;
    const row = theOnly(rowsByName.get(name) ?? rowsByName.get(name.trim()));
    const isGroup = members && !row?.codec && typeOf(row?.own ?? null) !== 'json';
    if (row && !isGroup) {
      const isUnset = value === 'null' && row.own !== value;
      return [{ name, line, row, value: isUnset ? null : fromText(row, toText(value)) }];
    }
    if (members && name.length <= MAX_NAME_LENGTH) return matchAll(members);
    const list = theOnly(listsByName.get(name));
    return list ? matchList(list, assignment) : [assignment];
  }

  /** `FEATURES=a,b` names a whole list: its members go on and the others off. */
  function matchList(list: Home, { value, line }: Assignment): Wish[] {
    const given = parse(value);
    const names = isString(given) ? splitTextItems(given) : given;
    if (!Array.isArray(names) || !names.every(isString)) throw Error('Enter a list of names.');
    const wishes = new Map<string, Wish>();
    for (const row of membersByList.get(idOf(list)) ?? []) {
      wishes.set(row.name, { name: row.name, line, row, value: 'false' });
    }
    for (const name of names.filter(Boolean)) {
      const row = wishes.get(name)?.row ?? newRow(list, name);
      wishes.set(name, { name, line, row, value: 'true' });
    }
    return [...wishes.values()];
  }

  return matchAll(assignments);
}

function theOnly<T>([match, rival]: T[] = []): T | undefined {
  if (rival) throw Error('Several flags have this name. Use a Flaglet export for it.');
  return match;
}
