import type { Home } from '../../model/catalog.ts';
import type { Survey } from '../../model/survey.ts';
import { LIBRARY_GLOBAL } from '../ranking/rank.ts';

/** From this on, a place is no more than a guess, and the tester must choose it. */
export const MERE_GUESS = 3;

/** From 0 for a collection of flags. */
export function doubtOf({ page }: Survey, { source, isBlank, isSetting, create }: Home): number {
  // What is added to a list of what is off stays off.
  if (create('').codec) return MERE_GUESS + 2;
  if (isBlank) return page.readings.find((one) => one.source === source)?.isMissed ? 1 : MERE_GUESS;
  if (!isSetting) return 0;
  return LIBRARY_GLOBAL.test(source) ? MERE_GUESS + 1 : 2;
}

/** The places for a new flag, first those where the app most likely reads it. */
export const likelyHomes = (survey: Survey): Home[] =>
  survey.catalog.homes
    .map((home) => ({ home, doubt: doubtOf(survey, home) }))
    .sort((a, b) => a.doubt - b.doubt)
    .map(({ home }) => home);
