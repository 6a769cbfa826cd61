/** Finding values by their names in any data, whether or not it looks like flags. */

import type { Path } from './edit.ts';
import type { Flag } from './flag.ts';
import { SEPARATOR, splitTextItems } from './items.ts';
import { isContainer, isString, stringify } from './json.ts';
import { MAX_DEPTH } from './limits.ts';
import type { Entries } from './nodes.ts';
import { containerIn } from './patch.ts';
import { decode } from './shapes/encoded.ts';
import { isName } from './shapes/names.ts';
import { stepAt } from './shapes/positions.ts';
import { recordName } from './shapes/records.ts';

const MAX_TEXT = 2000;
/** Names with spaces between them, as in a list of scopes or classes, and no sentence. */
const SPACED_LIST = /^[a-z][\w:-]*( +[\w:-]+)+$/;

const isValue = (value: unknown): boolean =>
  value === null ||
  typeof value === 'boolean' ||
  Number.isFinite(value) ||
  (isString(value) && value.length < MAX_TEXT);

/** `rootName` names a source that is one value. */
export function findValuesNamed(
  root: unknown,
  rootName: string,
  isWanted: (name: string) => boolean,
  entriesOf: Entries = Object.entries,
): Flag[] {
  const found: Flag[] = [];
  /** Caches `entriesOf`, which may answer only once for each object. */
  const lookedInto = new Map<unknown, ReturnType<Entries>>();

  function nameOfRecord(item: unknown): string | undefined {
    const entries = item && typeof item === 'object' ? entriesOf(item) : undefined;
    lookedInto.set(item, entries);
    return recordName(Object.fromEntries((entries ?? []).filter(([, field]) => isString(field))));
  }

  /** A name in a list is a switch. If the list's writer cannot add and remove that name, the whole list is the value. */
  function visitMembers(
    members: string[],
    list: unknown,
    path: Path,
    name: string,
    { isWhole = false } = {},
  ): void {
    for (const member of members.filter((one) => one.length < MAX_TEXT && isWanted(one))) {
      found.push(
        isWhole || !isName(member)
          ? { name: name || rootName, path, own: stringify(list), description: `Has ${member}` }
          : {
              name: name ? `${name}.${member}` : member,
              path: [...path, member],
              own: 'true',
              item: 'member',
            },
      );
    }
  }

  function visit(encoded: unknown, path: Path, name: string): void {
    const value = decode(encoded);
    if (isValue(value)) {
      if (isWanted(name || rootName))
        found.push({ name: name || rootName, path, own: stringify(value) });
      if (isString(value) && SEPARATOR.test(value) && containerIn(stringify(value)) === 'list')
        visitMembers(splitTextItems(value), value, path, name);
      else if (isString(value) && SPACED_LIST.test(value) && !isWanted(name || rootName))
        visitMembers(value.split(' '), value, path, name, { isWhole: true });
      return;
    }
    if (!value || typeof value !== 'object' || path.length >= MAX_DEPTH) return;
    const entries = lookedInto.get(value) ?? entriesOf(value);
    lookedInto.delete(value);
    if (!entries) return;
    const inner = (step: string): string => (name ? `${name}.${step}` : step);
    if (!Array.isArray(value)) {
      for (const [key, child] of entries) visit(child, [...path, key], inner(key));
    } else if (entries.every(([, item]) => isString(item))) {
      const members = entries.map(([, member]) => `${member}`);
      if (!members.length && isWanted(name || rootName))
        found.push({ name: name || rootName, path, own: '[]' });
      if (members.some(isContainer))
        for (const [at, item] of entries) visit(item, [...path, stepAt(at)], name + stepAt(at));
      else visitMembers(members, members, path, name);
    } else {
      // A record goes by its name, which outlasts a change of order.
      const names = entries.map(([, item]) => nameOfRecord(item));
      const areNamed = !names.includes(undefined) && new Set(names).size === names.length;
      entries.forEach(([index, item], at) => {
        const step = areNamed ? (names[at] as string) : stepAt(index);
        visit(item, [...path, step], areNamed ? inner(step) : name + step);
      });
    }
  }

  visit(root, [], '');
  return found;
}
