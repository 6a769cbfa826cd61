import { installHook } from '../early/install.ts';
import { IS_COMPACT } from '../formats/compact.ts';
import { inAllPlaces } from '../formats/override.ts';
import { CHANGE_EVENT, type OverridesRecord } from '../formats/stored/record.ts';
import { tabView } from '../formats/stored/view.ts';
import { findHook, type PageWindow, whilePaused } from '../page/hook.ts';
import { describeError } from '../page/transaction.ts';
import { guardsOf, kindOf, type SourceKind } from '../sources/kind.ts';
import { clearLink } from './link.ts';
import type { Change } from './snapshot.ts';

import { type ApplyOptions, writeChange } from './write-change.ts';

/** Stores a change, and tells the hook and the app. Returns a record of just the overrides that were removed. */
export function applyChange(
  win: PageWindow,
  kinds: SourceKind[],
  change: Change,
  now: number,
  options: ApplyOptions = {},
): OverridesRecord {
  const shelves = IS_COMPACT ? undefined : options.shelves;
  const hook = findHook(win);
  const keepForUndo = shelves && whilePaused(hook, () => shelves.prepareUndo(win, change));
  const { before, dropped, hadDamagedRecord } = allOrNothing(() =>
    whilePaused(hook, () => writeChange({ win, hook }, kinds, change, now, options)),
  );
  if (keepForUndo) whilePaused(hook, () => keepForUndo(before, dropped));
  tabView(win, { hadDamagedRecord });
  if (change.clearLink) clearLink(win);
  // A hook installed now is too late for what the app has read, but in time for what it reads next.
  if (inAllPlaces(change.set ?? []).some(({ source }) => kindOf(kinds, source)?.needs === 'hook')) {
    installHook(win, 'late', guardsOf(kinds));
  }
  hook?.sync();
  // Other frames and tabs get the `storage` event.
  win.dispatchEvent(new Event(CHANGE_EVENT));
  return { ...before, overrides: dropped };
}

function allOrNothing<T>(write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw Error(`${describeError(error)} Nothing was changed.`);
  }
}
