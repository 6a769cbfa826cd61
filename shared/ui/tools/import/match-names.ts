/** Finding the flags that the names in a foreign file stand for. */

import { groupBy } from '../../../formats/edit.ts';
import { messageOf } from '../../../formats/errors.ts';
import { remarkOn, withoutRepeats } from '../../../formats/import/remarks.ts';
import type { Assignment } from '../../../formats/import/scan.ts';
import { splitTextItems } from '../../../formats/items.ts';
import { isString, parse, toText } from '../../../formats/json.ts';
import { idOf } from '../../../formats/override.ts';
import { BY_NAME } from '../../../formats/source.ts';
import { rawToBoolean } from '../../../formats/spelling.ts';
import type { ListedCollection, Row } from '../../../places/model.ts';
import { type Catalog, newRow } from '../../model/catalog.ts';
import { type IncomingOverride, MAX_NAME_LENGTH, nameFinder } from '../../model/incoming.ts';
import { fromText, showsAsSwitch, typeOf } from '../../model/values.ts';

const WRAPPER = /^(\w*(flag|feature|toggle)\w*|data|values|overrides)\./i;
const WRAPPERS = RegExp(`^(${WRAPPER.source.slice(1)})+`, 'i');

/** Adds to `remarks` each name that is repeated or ambiguous, and each value that does not fit. */
export function matchNames(
  catalog: Catalog,
  assignments: Assignment[],
  remarks: string[],
): IncomingOverride[] {
  const { rows, collections } = catalog;
  const find = nameFinder(catalog);
  /** In a file, a flag may lie inside a wrapper such as `flagValues`. */
  const findWithin = (name: string): Row[] => {
    const found = find(name.trim());
    return found.length || !WRAPPER.test(name) ? found : findWithin(name.replace(WRAPPER, ''));
  };
  const listsByName = groupBy(
    collections.filter((collection) => collection.create('').item === 'member'),
    (collection) => collection.path.join('.'),
  );
  const membersByList = groupBy(
    rows.filter((row) => row.item),
    ({ source, path }) => idOf({ source, path: path.slice(0, -1) }),
  );

  function matchAll(siblings: Assignment[]): IncomingOverride[] {
    return withoutRepeats(siblings, ({ name }) => name, remarks).flatMap((assignment) => {
      try {
        return matchOne(assignment);
      } catch (error) {
        remarks.push(remarkOn(assignment, messageOf(error)));
        return [];
      }
    });
  }

  function matchOne(assignment: Assignment): IncomingOverride[] {
    const { name, value, line, members } = assignment;
    const row =
      name.length > MAX_NAME_LENGTH
        ? rows.find((one) => one.name === name)
        : theOnly(findWithin(name));
    const isGroup = members && !row?.codec && typeOf(row?.own ?? null) !== 'json';
    if (row && !isGroup) {
      const isUnset = value === 'null' && row.own !== value;
      const wanted = isUnset ? null : fromText(row, toText(value));
      // A flag that is "on" or "off" may well take "auto", so this is no reason to refuse.
      if (showsAsSwitch(row, row.own) && !row.canBeOff && wanted && !showsAsSwitch(row, wanted))
        remarks.push(remarkOn(assignment, 'This is neither on nor off. Check it.'));
      return [{ name, line, row, value: wanted }];
    }
    if (members && name.length <= MAX_NAME_LENGTH) return matchAll(members);
    const list = theOnly(listsByName.get(name));
    if (list) return matchList(list, assignment);
    // Any other value may be a secret, which must not wait in the page's storage.
    if (name.length > MAX_NAME_LENGTH || rawToBoolean(value) === undefined) return [assignment];
    const bare = name.replace(WRAPPERS, '');
    const [member] = find(bare, value);
    const override = { source: BY_NAME, path: [bare], value };
    return [{ ...assignment, row: member, isText: true, override }];
  }

  /** `FEATURES=a,b` names a whole list: its members go on and the others off. */
  function matchList(list: ListedCollection, { value, line }: Assignment): IncomingOverride[] {
    const given = parse(value);
    const names = isString(given) ? splitTextItems(given) : given;
    if (!Array.isArray(names) || !names.every(isString)) throw Error('Enter a list of names.');
    const byName = new Map<string, IncomingOverride>();
    for (const row of membersByList.get(idOf(list)) ?? []) {
      byName.set(row.name, { name: row.name, line, row, value: 'false' });
    }
    for (const name of names.filter(Boolean)) {
      const row = byName.get(name)?.row ?? newRow(list, name);
      byName.set(name, { name, line, row, value: 'true' });
    }
    return [...byName.values()];
  }

  return matchAll(assignments);
}

function theOnly<T>([match, rival]: T[] = []): T | undefined {
  if (rival) throw Error('Several flags have this name. Use a Flaglet export for it.');
  return match;
}
