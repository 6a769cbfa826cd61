/** Runs in the page for `flaglet/playwright`. The build bundles it into one script. */
import { installHook } from '../early/install.ts';
import type { Setting } from '../formats/override.ts';
import { kindOf } from '../formats/source.ts';
import { applyChange } from '../store/apply.ts';
import { isStorageDenied, startWithoutStorage } from './playwright-no-storage.ts';

export function start(set: Setting[], origins: string[] | null): void {
  // Blank pages and sandboxed frames have no storage, and no app either.
  if (origin === 'null') return;
  if (!(origins ? origins.includes(origin) : hasOriginOfTop())) return;
  const watch = set.some(({ source }) => kindOf(source) === 'response');
  if (isStorageDenied()) {
    startWithoutStorage(set, watch);
  } else {
    installHook(window, 'lasting');
    applyChange(window, { set, watch: watch || undefined }, 0);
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
