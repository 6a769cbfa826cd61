import type { ListedCollection } from '../../../places/model.ts';
import type { PageModel } from '../../model/page-model.ts';

/** From this on, a collection is no more than a guess, and the tester must choose it. */
export const MERE_GUESS = 3;

/** From 0 for a collection of flags. */
export function doubtOf(page: PageModel, collection: ListedCollection): number {
  const { snapshot, catalog } = page;
  const { source, isBlank, isConfig, create } = collection;
  // What is added to a list of what is off stays off.
  if (create('').codec) return MERE_GUESS + 2;
  if (isBlank) {
    if (!snapshot.readings.find((one) => one.source === source)?.isMissed) return MERE_GUESS;
    // A key that is named like one flag has a row of its own, and is less likely to hold others.
    return catalog.find({ source, path: [] }) ? 2 : 1;
  }
  if (!isConfig) return 0;
  return page.kindOf(source)?.mayBeFromLibrary?.(source) ? MERE_GUESS + 1 : 2;
}

/** The collections for a new flag, first those where the app most likely reads it. */
export const likelyCollections = (page: PageModel): ListedCollection[] =>
  page.catalog.collections
    .map((collection) => ({ collection, doubt: doubtOf(page, collection) }))
    .sort((a, b) => a.doubt - b.doubt)
    .map(({ collection }) => collection);
