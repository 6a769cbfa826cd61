import type { Home } from '../../model/catalog.ts';
import type { Survey } from '../../model/survey.ts';

/** The places for a new flag, first those where the app most likely reads it. */
export function likelyHomes({ catalog, page }: Survey): Home[] {
  const readings = new Map(page.readings.map((reading) => [reading.source, reading]));
  function doubt({ source, isBlank, isSetting, create }: Home): number {
    // What is added to a list of what is off stays off.
    if (create('').codec) return 4;
    if (isBlank) return readings.get(source)?.isMissed ? 1 : 3;
    return isSetting ? 2 : 0;
  }
  return catalog.homes.toSorted((a, b) => doubt(a) - doubt(b));
}
