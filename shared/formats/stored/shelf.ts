/** Named sets of overrides put aside for later: the presets, the undo step, a pause, a bisect's state, and what is pinned or folded. */

import { isString, stringify } from '../json.ts';
import type { Override } from '../override.ts';
import type { Source } from '../source.ts';
import {
  fromPortable,
  isPortable,
  type PortableOverride,
  sourcesThatSkipRecords,
  toPortable,
  withSkipsRecords,
} from './portable.ts';
import { isListOf, parseVersioned, versionFor } from './versioned.ts';

export type ShelfName = 'presets' | 'undo' | 'paused' | 'bisect' | 'layout';

export interface SavedSet {
  name: string;
  overrides: Override[];
  /** For the undo step: the ids of the flags that changed. If absent, the step covers all flags. */
  changed?: string[];
}

interface StoredShelf {
  sets: (Omit<SavedSet, 'overrides'> & {
    overrides: PortableOverride[];
    /** The sources whose overrides have `skipsRecords`. Stored, as the page may not have fetched them when the set loads. */
    skipsRecords?: Source[];
  })[];
}

export const shelfKey = (shelf: ShelfName): string => `flaglet:${shelf}`;

export function parseShelf(text: string | null, shelf: ShelfName): SavedSet[] {
  if (!text) return [];
  const { sets } = parseVersioned<StoredShelf>(text, shelfKey(shelf), (data) =>
    isListOf(
      data.sets,
      (set) =>
        isString(set.name) &&
        isListOf(set.overrides, isPortable) &&
        isListOf(set.changed ?? [], isString) &&
        isListOf(set.skipsRecords ?? [], isString),
    ),
  );
  return sets.map(({ name, overrides: portable, changed, skipsRecords }) => {
    const overrides = portable.map((one) => withSkipsRecords(fromPortable(one), skipsRecords));
    return { name, overrides, changed };
  });
}

export function printShelf(saved: SavedSet[]): string | null {
  const sets = saved.map((set) => ({
    ...set,
    overrides: set.overrides.map(toPortable),
    skipsRecords: sourcesThatSkipRecords(set.overrides),
  }));
  return sets.length
    ? stringify({ version: versionFor(saved.flatMap(({ overrides }) => overrides)), sets })
    : null;
}

/** Saves a set under its name, or with no overrides removes it. */
export interface SetChange extends Partial<SavedSet> {
  name: string;
  formerName?: string;
}

export function shelve(
  sets: SavedSet[],
  { name, overrides, changed, formerName = name }: SetChange,
): SavedSet[] {
  if (!overrides) return sets.filter((set) => set.name !== name);
  // An updated or renamed set keeps its position.
  const index = sets.findIndex((set) => set.name === formerName);
  return sets.toSpliced(index < 0 ? sets.length : index, 1, { name, overrides, changed });
}
