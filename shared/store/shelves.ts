/** The presets, the undo step, a pause and a bisect's state, for the editions that have those tools. */

import { tryOrUndefined } from '../formats/errors.ts';
import { flagIdOf, idOf, type Override, type StoredOverride } from '../formats/override.ts';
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

const ENDED_BY_RESET_ALL: ShelfName[] = ['paused', 'bisect'];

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

/** The overrides that a pause or a bisect has set aside. A damaged shelf must not stop Reset all. */
function overridesAside(win: PageWindow): Record<string, Override[] | undefined> {
  const sets = ENDED_BY_RESET_ALL.flatMap((shelf) => tryOrUndefined(() => load(win, shelf)) ?? []);
  return Object.fromEntries(sets.map(({ name, overrides }) => [name, overrides]));
}

type KeepForUndo = (before: OverridesRecord, dropped: StoredOverride[]) => void;

/** Call before a change, and call the result after. The step stores every override, as earlier releases expect. */
function prepareUndo(win: PageWindow, { set = [], undoable, isResetAll }: Change): KeepForUndo {
  const { paused = [], earlier, culprit } = isResetAll ? overridesAside(win) : {};
  // During a bisect, Undo should bring back the overrides from before it, not the current trial's.
  const beforeTrial = culprit ? undefined : earlier;
  return (before, dropped) => {
    if (!undoable && !paused.length && !beforeTrial) return;
    const all = [...paused, ...(beforeTrial ?? withPlaces(before.overrides))];
    const overrides = [...new Map(all.map((one) => [idOf(one), one])).values()];
    const ids = [...set, ...paused, ...(beforeTrial ?? [])].map(idOf);
    const changed = [...new Set([...dropped.map(flagIdOf), ...ids])];
    try {
      commit(writes(win, [{ shelf: 'undo', name: 'last' }]));
      commit(writes(win, [{ shelf: 'undo', name: 'last', overrides, changed }]));
    } catch {
      // No room for an undo step is no reason to refuse a reset.
    }
  };
}

function writesFor(win: PageWindow, { shelve: changes, isResetAll }: Change): Write[] {
  const ended = (isResetAll ? ENDED_BY_RESET_ALL : []).map((shelf) => ({
    store: win.localStorage,
    key: shelfKey(shelf),
    text: null,
  }));
  return [...writes(win, changes), ...ended];
}

export const shelves = { load, writesFor, prepareUndo };

export type Shelves = typeof shelves;
