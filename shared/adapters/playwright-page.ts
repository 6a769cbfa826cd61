/** Runs in the page for `flaglet/playwright`. The build bundles it into one script. */
import { installHook } from '../early/install.ts';
import type { Setting } from '../formats/override.ts';
import { ALL_SOURCES } from '../sources/all.ts';
import { guardsOf } from '../sources/kinds.ts';
import { applyChange } from '../store/apply.ts';
import { isStorageDenied, startWithoutStorage } from './playwright-no-storage.ts';

export function start(settings: Setting[], origins: string[] | null): void {
  // Blank pages and sandboxed frames have no storage, and no app either.
  if (origin === 'null') return;
  if (!(origins ? origins.includes(origin) : hasOriginOfTop())) return;
  // A test names the container that it wants made, where a tester picks one that is there.
  const set = settings.map((setting) =>
    setting.parent ? { ...setting, madeParent: true } : setting,
  );
  if (isStorageDenied()) {
    startWithoutStorage(set);
  } else {
    installHook(window, 'lasting', guardsOf(ALL_SOURCES));
    applyChange(window, ALL_SOURCES, { set }, 0);
  }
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
