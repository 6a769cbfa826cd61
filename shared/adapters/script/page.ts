/** Runs in the page for `flaglet/testing`. The build bundles it into one script. */

import { installHook } from '../../early/install.ts';
import {
  asFromTest,
  BEFORE_LOAD,
  idOf,
  isFromTest,
  type Override,
} from '../../formats/override.ts';
import { parseRecord } from '../../formats/stored/record.ts';
import type { PageWindow } from '../../page/hook.ts';
import { placeFinderOf } from '../../places/followers.ts';
import { ALL_SOURCES } from '../../sources/all.ts';
import { guardsOf } from '../../sources/kind.ts';
import { cookieOverrides } from '../../sources/published/cookie.ts';
import { entriesOf } from '../../sources/storage/entries.ts';
import { applyChange } from '../../store/apply.ts';
import { FULL_STORE } from '../../store/full-store.ts';
import { nextWithSettings } from '../../store/settings.ts';
import { hasScriptRun, testRun, warnOfMisses } from './misses.ts';
import { isStorageDenied, startWithoutStorage } from './no-storage.ts';

export { stringify } from '../../formats/json.ts';
export { listFlags } from './listing.ts';
export { findMisses, judgeOverrides } from './misses.ts';
export { startReports } from './reports.ts';

export function start(overrides: Override[], origins: string[] | null): void {
  // Blank pages and sandboxed frames have no storage, and no app either.
  if (origin === 'null') return;
  if (!(origins ? origins.includes(origin) : hasOriginOfTop())) return;
  const set = overrides.map(asFromTest);
  if (isStorageDenied()) {
    startWithoutStorage(set);
    return;
  }
  const hook = installHook(window, 'lasting', guardsOf(ALL_SOURCES));
  if (top !== window && hasOriginOfTop() && hasScriptRun(top as PageWindow)) return;
  const run = testRun(hook);

  // Start from an empty record, since stored overrides are left from a saved browser state or the last load.
  const { watch } = nextWithSettings(parseRecord(null), { set }, ALL_SOURCES, BEFORE_LOAD);
  // But keep the overrides in the server's cookie that no script put there: the test has set those itself.
  const scripted = new Set(hook.record.overrides.filter(isFromTest).map(idOf));
  const kept = set.length ? cookieOverrides(window).filter((one) => !scripted.has(idOf(one))) : [];
  applyChange(
    window,
    ALL_SOURCES,
    run.hasBegun && set.length ? { set } : { drop: 'all', set: [...kept, ...set], watch },
    BEFORE_LOAD,
    FULL_STORE,
  );
  if (!run.hasBegun) warnOfMisses();
  run.hasBegun = true;
  // `getItem` makes the hook write the overrides in, for an app that reads `localStorage.flags` as a property.
  if (placeFinderOf(hook)) for (const { storage, key } of entriesOf(window)) storage.getItem(key);
}

function hasOriginOfTop(): boolean {
  try {
    // Not `top.origin`, which that page's `var origin` replaces.
    return top === window || top?.location.origin === origin;
  } catch {
    // Reading `top.location.origin` throws in a frame of another origin.
    return false;
  }
}
