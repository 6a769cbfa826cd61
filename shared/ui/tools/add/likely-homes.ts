import type { Home } from '../../model/catalog.ts';
import type { PageModel } from '../../model/page-model.ts';
import { LIBRARY_GLOBAL } from '../ranking/rank.ts';

/** From this on, a place is no more than a guess, and the tester must choose it. */
export const MERE_GUESS = 3;

/** From 0 for a collection of flags. */
export function doubtOf({ snapshot, catalog }: PageModel, home: Home): number {
  const { source, isBlank, isConfig, create } = home;
  // What is added to a list of what is off stays off.
  if (create('').codec) return MERE_GUESS + 2;
  if (isBlank) {
    if (!snapshot.readings.find((one) => one.source === source)?.isMissed) return MERE_GUESS;
    // A key that is named like one flag has a row of its own, and is less likely to hold others.
    return catalog.find({ source, path: [] }) ? 2 : 1;
  }
  if (!isConfig) return 0;
  return LIBRARY_GLOBAL.test(source) ? MERE_GUESS + 1 : 2;
}

/** The places for a new flag, first those where the app most likely reads it. */
export const likelyHomes = (page: PageModel): Home[] =>
  page.catalog.homes
    .map((home) => ({ home, doubt: doubtOf(page, home) }))
    .sort((a, b) => a.doubt - b.doubt)
    .map(({ home }) => home);
