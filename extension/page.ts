/** The panel's page side. It is evaluated afresh for each call, and so leaves nothing in the page. */

import { stringify } from '../shared/formats/json.ts';
import { fingerprint } from '../shared/formats/splice.ts';
import { ALL_SOURCES } from '../shared/sources/all.ts';
import type { Change, Load, Target } from '../shared/store/page.ts';
import { createStore } from '../shared/store/store.ts';

/** The page as JSON, or nothing if that is still what the panel knows. */
export function read(frame: number, known: number): string {
  const page = createStore(window, ALL_SOURCES).read(frame);
  // The panel can look before the app's scripts have run, which is too soon to judge an override.
  if (document.readyState === 'loading') page.loadedAt = 0;
  const json = stringify(page);
  return fingerprint(json) === known ? '' : json;
}

/** The reason for a failure, or nothing. */
export function apply(target: Target, change: Change, load?: Load): string {
  try {
    createStore(window, ALL_SOURCES).apply(target, change, load);
    return '';
  } catch (error) {
    return (error as Error).message;
  }
}
