/** Flaglet's own entries. */

import { idOf, type Override } from '../formats/override.ts';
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
import type { SourceKind } from '../sources/kind.ts';
import { kindOf } from '../sources/kinds.ts';
import type { Write } from '../sources/transaction.ts';
import type { Shelving } from './page.ts';

const perTab = ({ overrides }: OverridesRecord, kinds: SourceKind[]): Override[] =>
  overrides.filter(({ source }) => kindOf(kinds, source)?.isPerTab);

/**
 * A reset in one tab cannot reach another tab's sessionStorage,
 * so each tab keeps a copy of the overrides that it wrote there.
 */
export function loadRecord(win: PageWindow, kinds: SourceKind[]): OverridesRecord {
  const record = parseRecord(win.localStorage.getItem(RECORD_KEY));
  const copy = parseRecord(win.sessionStorage.getItem(RECORD_KEY));
  if (!perTab(record, kinds).length) record.overrides = [...record.overrides, ...copy.overrides];
  const known = new Set(record.overrides.map(idOf));
  const recovered = kinds.flatMap(({ recover }) => recover?.(win) ?? []);
  record.overrides.push(...recovered.filter((override) => !known.has(idOf(override))));
  return record;
}

export function recordWrites(
  win: PageWindow,
  kinds: SourceKind[],
  record: OverridesRecord,
): Write[] {
  const copy = { ...parseRecord(null), overrides: perTab(record, kinds) };
  return [
    { keeper: win.localStorage, key: RECORD_KEY, text: printRecord(record) },
    { keeper: win.sessionStorage, key: RECORD_KEY, text: printRecord(copy) },
  ];
}

const storageOf = (win: PageWindow, shelf: ShelfName): Storage =>
  shelf === 'undo' ? win.sessionStorage : win.localStorage;

export const loadShelf = (win: PageWindow, shelf: ShelfName): SavedSet[] =>
  parseShelf(storageOf(win, shelf).getItem(shelfKey(shelf)), shelf);

export function shelfWrites(win: PageWindow, changes: Shelving[] = []): Write[] {
  const shelves = new Map<ShelfName, SavedSet[]>();
  for (const { shelf, name, settings } of changes) {
    const sets = shelves.get(shelf) ?? loadShelf(win, shelf);
    const others = sets.filter((set) => set.name !== name);
    shelves.set(shelf, settings ? [...others, { name, settings }] : others);
  }
  return [...shelves].map(([shelf, sets]) => ({
    keeper: storageOf(win, shelf),
    key: shelfKey(shelf),
    text: printShelf(sets),
  }));
}
