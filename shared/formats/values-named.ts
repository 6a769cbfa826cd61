/** Finding values by their names in any data, whether or not it looks like flags. */
import type { Path } from './edit.ts';
import type { Flag } from './flag.ts';
import { isString, stringify } from './json.ts';
import { MAX_DEPTH } from './limits.ts';
import type { Entries } from './nodes.ts';
import { decode } from './shapes/encoded.ts';
import { isName } from './shapes/names.ts';
import { stepAt } from './shapes/positions.ts';
import { recordName } from './shapes/records.ts';

const MAX_TEXT = 2000;

const isValue = (value: unknown): boolean =>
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
  /** `entriesOf` may give each object's only once. */
  const lookedInto = new Map<unknown, ReturnType<Entries>>();

  function nameOfRecord(item: unknown): string | undefined {
    const entries = item && typeof item === 'object' ? entriesOf(item) : undefined;
    lookedInto.set(item, entries);
    return recordName(Object.fromEntries((entries ?? []).filter(([, field]) => isString(field))));
  }

  function visit(encoded: unknown, path: Path, name: string): void {
    const value = decode(encoded);
    if (isValue(value)) {
      if (isWanted(name || rootName))
        found.push({ name: name || rootName, path, own: stringify(value) });
      return;
    }
    if (!value || typeof value !== 'object' || path.length >= MAX_DEPTH) return;
    const entries = lookedInto.get(value) ?? entriesOf(value);
    lookedInto.delete(value);
    if (!entries) return;
    const inner = (step: string): string => (name ? `${name}.${step}` : step);
    if (!Array.isArray(value)) {
      for (const [key, child] of entries) visit(child, [...path, key], inner(key));
    } else if (entries.every(([, item]) => isString(item) && isName(item))) {
      for (const [, member] of entries as [string, string][])
        if (isWanted(member))
          found.push({ name: inner(member), path: [...path, member], own: 'true', item: 'member' });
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
