/** Flaglet's own entries. */

import { kindOf, type Source } from '../formats/source.ts';
import {
  type OverridesRecord,
  parseRecord,
  printRecord,
  RECORD_KEY,
} from '../formats/stored/record.ts';
import {
  parseShelf,
  printShelf,
  type SavedSet,
  type ShelfName,
  shelfKey,
} from '../formats/stored/shelf.ts';
import type { PageWindow } from '../sources/hook.ts';
import type { Write } from '../sources/transaction.ts';
import type { Change } from './page.ts';

const isPerTab = ({ source }: { source: Source }): boolean => kindOf(source) === 'sessionStorage';

/**
 * A reset in one tab cannot reach another tab's sessionStorage,
 * so each tab keeps a copy of the overrides that it wrote there.
 */
export function loadRecord(win: PageWindow): OverridesRecord {
  const record = parseRecord(win.localStorage.getItem(RECORD_KEY));
  const copy = parseRecord(win.sessionStorage.getItem(RECORD_KEY));
  if (!record.overrides.some(isPerTab)) record.overrides = [...record.overrides, ...copy.overrides];
  return record;
}

export function recordWrites(win: PageWindow, record: OverridesRecord): Write[] {
  const copy = { ...parseRecord(null), overrides: record.overrides.filter(isPerTab) };
  return [
    [win.localStorage, RECORD_KEY, printRecord(record)],
    [win.sessionStorage, RECORD_KEY, printRecord(copy)],
  ];
}

const storageOf = (win: PageWindow, shelf: ShelfName): Storage =>
  shelf === 'undo' ? win.sessionStorage : win.localStorage;

export const loadShelf = (win: PageWindow, shelf: ShelfName): SavedSet[] =>
  parseShelf(storageOf(win, shelf).getItem(shelfKey(shelf)), shelf);

export function shelfWrites(win: PageWindow, changes: Change['shelve'] = []): Write[] {
  const shelves = new Map<ShelfName, SavedSet[]>();
  for (const [shelf, name, settings] of changes) {
    const sets = shelves.get(shelf) ?? loadShelf(win, shelf);
    const others = sets.filter((set) => set.name !== name);
    shelves.set(shelf, settings ? [...others, { name, settings }] : others);
  }
  return [...shelves].map(([shelf, sets]) => [
    storageOf(win, shelf),
    shelfKey(shelf),
    printShelf(sets),
  ]);
}
