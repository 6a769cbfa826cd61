/** Named sets of overrides put aside for later: the presets, the undo step, a bisect's state, and what is pinned or folded. */
import { isString, stringify } from '../json.ts';
import type { Override } from '../override.ts';
import { fromPortable, isPortable, type PortableOverride, toPortable } from './portable.ts';
import { isListOf, parseVersioned, versionFor } from './versioned.ts';

export type ShelfName = 'presets' | 'undo' | 'bisect' | 'layout';

export interface SavedSet {
  name: string;
  overrides: Override[];
}

interface StoredShelf {
  sets: { name: string; overrides: PortableOverride[] }[];
}

export const shelfKey = (shelf: ShelfName): string => `flaglet:${shelf}`;

export function parseShelf(text: string | null, shelf: ShelfName): SavedSet[] {
  if (!text) return [];
  const { sets } = parseVersioned<StoredShelf>(text, shelfKey(shelf), (data) =>
    isListOf(data.sets, (set) => isString(set.name) && isListOf(set.overrides, isPortable)),
  );
  return sets.map(({ name, overrides }) => ({ name, overrides: overrides.map(fromPortable) }));
}

export function printShelf(saved: SavedSet[]): string | null {
  const sets = saved.map(({ name, overrides }) => ({ name, overrides: overrides.map(toPortable) }));
  return sets.length
    ? stringify({ version: versionFor(saved.flatMap(({ overrides }) => overrides)), sets })
    : null;
}

/** Saves a set under its name, or with no overrides removes it. */
export function shelve(
  sets: SavedSet[],
  { name, overrides }: Pick<SavedSet, 'name'> & Partial<SavedSet>,
): SavedSet[] {
  if (!overrides) return sets.filter((set) => set.name !== name);
  // One that is updated keeps its place.
  const index = sets.findIndex((set) => set.name === name);
  return index < 0 ? [...sets, { name, overrides }] : sets.with(index, { name, overrides });
}
