/** The presets, the undo step and a bisect's state, for the editions that have those tools. */

import type { StoredOverride } from '../formats/override.ts';
import { flagIdOf, idOf } from '../formats/override.ts';
import type { OverridesRecord } from '../formats/stored/record.ts';
import {
  parseShelf,
  printShelf,
  type SavedSet,
  type ShelfName,
  shelfKey,
  shelve,
} from '../formats/stored/shelf.ts';
import type { PageWindow } from '../page/hook.ts';
import { commit, type Write } from '../page/transaction.ts';
import { withPlaces } from '../places/followers.ts';
import type { Change, Shelving } from './snapshot.ts';

const storageOf = (win: PageWindow, shelf: ShelfName): Storage =>
  shelf === 'undo' ? win.sessionStorage : win.localStorage;

const load = (win: PageWindow, shelf: ShelfName): SavedSet[] =>
  parseShelf(storageOf(win, shelf).getItem(shelfKey(shelf)), shelf);

function writes(win: PageWindow, changes: Shelving[] = []): Write[] {
  const shelves = new Map<ShelfName, SavedSet[]>();
  for (const change of changes) {
    const { shelf } = change;
    shelves.set(shelf, shelve(shelves.get(shelf) ?? load(win, shelf), change));
  }
  return [...shelves].map(([shelf, sets]) => ({
    store: storageOf(win, shelf),
    key: shelfKey(shelf),
    text: printShelf(sets),
  }));
}

/** All the overrides, which earlier releases expect, and which of them the change is about. */
function keepForUndo(
  win: PageWindow,
  before: OverridesRecord,
  dropped: StoredOverride[],
  { set = [] }: Change,
): void {
  const overrides = withPlaces(before.overrides);
  const changed = [...new Set([...dropped.map(flagIdOf), ...set.map(idOf)])];
  try {
    commit(writes(win, [{ shelf: 'undo', name: 'last' }]));
    commit(writes(win, [{ shelf: 'undo', name: 'last', overrides, changed }]));
  } catch {
    // No room for an undo step is no reason to refuse a reset.
  }
}

function writesFor(win: PageWindow, { shelve: changes, isResetAll }: Change): Write[] {
  const bisectEnd = { store: win.localStorage, key: shelfKey('bisect'), text: null };
  return [...writes(win, changes), ...(isResetAll ? [bisectEnd] : [])];
}

export const shelves = { load, writesFor, keepForUndo };

export type Shelves = typeof shelves;
