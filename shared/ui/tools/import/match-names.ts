/** Matches the names in a file that Flaglet did not write, through any groups, wrappers and lists. */

import { groupBy } from '../../../formats/edit.ts';
import { messageOf } from '../../../formats/errors.ts';
import { remarkOn, withoutRepeats } from '../../../formats/import/remarks.ts';
import type { Assignment } from '../../../formats/import/scan.ts';
import { splitTextItems } from '../../../formats/items.ts';
import { isString, parse, type Raw, toText } from '../../../formats/json.ts';
import { idOf } from '../../../formats/override.ts';
import { BY_NAME } from '../../../formats/source.ts';
import type { ListedCollection } from '../../../places/model.ts';
import { newRow } from '../../model/catalog.ts';
import { MAX_NAME_LENGTH } from '../../model/incoming.ts';
import { type IncomingOverride, nameMatcher, SEVERAL } from '../../model/matching.ts';
import type { PageModel } from '../../model/page-model.ts';
import { isSecret } from '../../model/secrets.ts';
import { fromText, showsAsSwitch, typeOf } from '../../model/values.ts';
import { IMPORT } from '../../model/wording.ts';

const WRAPPER = /^(\w*(flag|feature|toggle)\w*|data|values|overrides)\./i;

/** Adds to `remarks` each name that is repeated or ambiguous, and each value that does not fit. */
export function matchNames(
  page: PageModel,
  assignments: Assignment[],
  remarks: string[],
): IncomingOverride[] {
  const { rows, collections } = page.catalog;
  const matchName = nameMatcher(page, IMPORT);
  /** In a file, a flag may lie inside a wrapper such as `flagValues`. */
  function matchWithin(name: string, value: Raw): IncomingOverride {
    const match = matchName(name.trim(), value);
    const isFound = match.problem || (match.row && !match.row.unlisted);
    return isFound || !WRAPPER.test(name) ? match : matchWithin(name.replace(WRAPPER, ''), value);
  }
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
    const isTooLong = name.length > MAX_NAME_LENGTH;
    const match = isTooLong ? undefined : matchWithin(name, value);
    const list = theOnly(listsByName.get(name));
    if (match?.problem && !members && !list) throw Error(match.problem);
    const isListed = !match?.isProvisional || !(members || list || match.row?.unlisted);
    const row = isTooLong
      ? rows.find((one) => one.name === name)
      : isListed
        ? match?.row
        : undefined;
    const isGroup = members && !row?.codec && typeOf(row?.own ?? null) !== 'json';
    if (row && !isGroup) {
      const isUnset = value === 'null' && row.own !== value;
      const wanted = isUnset ? null : fromText(row, toText(value));
      // A flag that is "on" or "off" may well take "auto", so this is no reason to refuse.
      if (showsAsSwitch(row, row.own) && !row.canBeOff && wanted && !showsAsSwitch(row, wanted))
        remarks.push(remarkOn(assignment, 'This is neither on nor off. Check it.'));
      return [{ ...match, name, line, row, value: wanted, isText: false }];
    }
    if (members && !isTooLong) return matchAll(members);
    if (list) return matchList(list, assignment);
    // Awaited edits are kept in the page's storage, which is no place for a secret.
    const mayWait = !isSecret({ source: BY_NAME, path: [name], name, own: null }, value);
    return [{ ...match, name, line, value, override: mayWait ? match?.override : undefined }];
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
  if (rival) throw Error(SEVERAL);
  return match;
}
