import { liesIn } from '../../../formats/edit.ts';
import type { Place } from '../../../formats/override.ts';
import { toBoolean } from '../../../formats/spelling.ts';
import type { ListedCollection } from '../../../places/model.ts';
import type { Reading } from '../../../sources/kind.ts';
import type { PageModel } from '../../model/page-model.ts';

/** At this doubt or more, a collection is never the default; the tester must choose it. */
export const MERE_GUESS = 3;

const readingOf = ({ snapshot }: PageModel, { source }: Place): Reading | undefined =>
  snapshot.readings.find((one) => one.source === source);

/** Whether the app has the collection, or has asked for it. */
export function isThere(page: PageModel, collection: ListedCollection): boolean {
  const reading = collection.isBlank ? readingOf(page, collection) : undefined;
  return !reading || reading.seen !== null || !!reading.isMissed;
}

/** Whether the collection only wraps the real one, as the outer object of `{"flags": {"promo": true}}` does. */
const isWrapper = ({ catalog }: PageModel, { source, path, sample }: ListedCollection): boolean =>
  toBoolean(sample) === undefined &&
  catalog.collections.some(
    (inner) =>
      inner.source === source &&
      inner.path.length > path.length &&
      liesIn(inner.path, path) &&
      toBoolean(inner.sample) !== undefined,
  );

/** How unlikely the app is to read a new flag here: 0 for a missing key that it asked for, 1 for its flags, and up. */
export function doubtOf(page: PageModel, collection: ListedCollection): number {
  const { source, isBlank, isConfig, create } = collection;
  // Last of all: adding a name to a list such as `disabledFeatures` cannot turn the flag on.
  if (create('').codec) return MERE_GUESS + 2;
  if (isBlank) {
    if (!readingOf(page, collection)?.isMissed) return MERE_GUESS;
    // A key that is named like one flag has a row of its own, and is less likely to hold others.
    return page.catalog.find({ source, path: [] }) ? 2 : 0;
  }
  if (isWrapper(page, collection)) return MERE_GUESS;
  if (!isConfig) return 1;
  return page.kindOf(source)?.mayBeFromLibrary?.(source) ? MERE_GUESS + 1 : 2;
}

/** The collections for a new flag, first those where the app most likely reads it. */
export const likelyCollections = (page: PageModel): ListedCollection[] =>
  page.catalog.collections
    .map((collection) => ({ collection, doubt: doubtOf(page, collection) }))
    .sort((a, b) => a.doubt - b.doubt)
    .map(({ collection }) => collection);
