import type { Raw } from './json.ts';

/**
 * The way to a value. What a step means depends on what it meets: a key of a map,
 * the name of a record, a member of a list or the name of a pair.
 */
export type Path = string[];

export interface Edit {
  path: Path;
  /** Not called when the path leads nowhere. Returning `current` makes the edit a read. */
  update(current: Raw): Raw;
  /** Empty text does not show whether it is a list or pairs. */
  isPair?: boolean;
  /** For a guard that sees each read of the value. */
  onRead?(): void;
}

/** A flag to add, with the container to create for it. */
export interface Addition {
  value: Raw;
  parent: string;
}

export const addsPair = ({ parent, value }: Partial<Addition>): boolean =>
  parent === '""' && value?.[0] === '"';

export type Patch = (raw: Raw, edits: Edit[]) => Raw;

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, Key>(items: T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export const groupByStep = (edits: Edit[]): Map<string, Edit[]> =>
  groupBy(edits, (edit) => edit.path[0] as string);

export const stepInto = (edits: Edit[]): Edit[] =>
  edits.map((edit) => ({ ...edit, path: edit.path.slice(1) }));
