import type { Raw } from './json.ts';

/**
 * The way to a value. What a step means depends on what it meets: a key of a map,
 * the name of a record, a member of a list or the name of a pair.
 */
export type Path = string[];

export const liesIn = (path: Path, outer: Path): boolean =>
  outer.every((step, at) => step === path[at]);

/** What a flag lies in: a JSON object or array, or text such as `a,b` or `a=1`. */
export type Container = 'map' | 'array' | 'list' | 'pairs';

export interface Edit {
  path: Path;
  /** Not called when the path leads nowhere. Returning `current` makes the edit a read. */
  update(current: Raw): Raw;
  /** The container that the path's last step must be in, if known. In any other, the edit does nothing. */
  container?: Container;
  /** For a guard that sees each read of the value, and each assignment. */
  onRead?(): void;
  onAssign?(): void;
}

/** Whether an edit may take its next step in this container. */
export const fitsContainer = (container: Container | undefined, edit: Edit): boolean =>
  edit.path.length > 1 || (edit.container ?? container) === container;

/** A path, with the fields of an override that tell which container the value is in. */
export interface ValuePath extends Pick<Edit, 'path' | 'container'> {
  value?: Raw;
  parent?: string;
}

/** For an added flag, the container follows from `parent`: `{}` is a map, and `""` is a list or pairs. */
export function containerOf({ container, parent, value }: ValuePath): Container | undefined {
  if (!parent) return container;
  if (parent[0] === '"') return value === 'true' || value === 'false' ? 'list' : 'pairs';
  return parent.trim()[0] === '[' ? 'array' : 'map';
}

export type Patch = (raw: Raw, edits: Edit[]) => Raw;

export type NonEmpty<T> = [T, ...T[]];

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, Key>(items: T[], keyOf: (item: T) => Key): Map<Key, NonEmpty<T>> {
  const groups = new Map<Key, NonEmpty<T>>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** For a vendor's flag or an override by name, the first step is the flag's name. */
export const firstStep = ({ path }: { path: Path }): string => path[0] ?? '';

export const groupByStep = (edits: Edit[]): Map<string, Edit[]> => groupBy(edits, firstStep);

export const stepInto = (edits: Edit[]): Edit[] =>
  edits.map((edit) => ({ ...edit, path: edit.path.slice(1) }));
