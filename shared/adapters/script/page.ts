/** Runs in the page for `flaglet/testing`. The build bundles it into one script. */
import { installHook } from '../../early/install.ts';
import type { Setting } from '../../formats/override.ts';
import { parseRecord } from '../../formats/stored/record.ts';
import { findHook, type PageWindow } from '../../page/hook.ts';
import { ALL_SOURCES } from '../../sources/all.ts';
import { guardsOf } from '../../sources/kinds.ts';
import { entriesOf } from '../../sources/storage/entries.ts';
import { applyChange } from '../../store/apply.ts';
import { nextRecord } from '../../store/next-record.ts';
import { isStorageDenied, startWithoutStorage } from './no-storage.ts';
import { warnOfMisses } from './warnings.ts';

declare module '../../page/hook.ts' {
  interface Hook {
    /** A test's script has run in this load, so that a further one adds to it. */
    isScripted?: boolean;
  }
}

export function start(settings: Setting[], origins: string[] | null): void {
  // Blank pages and sandboxed frames have no storage, and no app either.
  if (origin === 'null') return;
  if (!(origins ? origins.includes(origin) : hasOriginOfTop())) return;
  const set = settings.map((setting) => ({ ...setting, isInsisted: true }));
  if (isStorageDenied()) {
    startWithoutStorage(set);
    return;
  }
  const hook = installHook(window, 'lasting', guardsOf(ALL_SOURCES));
  if (top !== window && hasOriginOfTop() && findHook(top as PageWindow)?.isScripted) return;

  // What is stored came with a saved state, or from the last load.
  const { watch } = nextRecord(parseRecord(null), { set }, ALL_SOURCES, 0);
  applyChange(
    window,
    ALL_SOURCES,
    hook.isScripted && set.length ? { set } : { drop: 'all', set, watch },
    0,
  );
  hook.isScripted = true;
  // A read writes the overrides in, for an app that reads its entry as a property.
  if (hook.findPlaces) for (const { storage, key } of entriesOf(window)) storage.getItem(key);
  if (set.length) warnOfMisses(set);
}

function hasOriginOfTop(): boolean {
  try {
    // Not `top.origin`, which that page's `var origin` replaces.
    return top === window || top?.location.origin === origin;
  } catch {
    // The browser lets no other origin read it.
    return false;
  }
}
