/** Runs in the page for `flaglet/playwright`. The build bundles it into one script. */
import { installHook } from '../early/install.ts';
import type { Setting } from '../formats/override.ts';
import { kindOf } from '../formats/source.ts';
import { applyChange } from '../store/apply.ts';

export function start(set: Setting[]): void {
  // Blank pages and sandboxed frames have no storage, and no app either.
  if (origin === 'null') return;
  const watch = set.some(({ source }) => kindOf(source) === 'response') || undefined;
  installHook(window, 'lasting');
  applyChange(window, { set, watch }, 0);
}
