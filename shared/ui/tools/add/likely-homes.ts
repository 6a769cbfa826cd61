import type { Home } from '../../model/catalog.ts';
import type { Survey } from '../../model/survey.ts';

/** The places for a new flag, first those where the app most likely reads it. */
export function likelyHomes({ catalog, page }: Survey): Home[] {
  const readings = new Map(page.readings.map((reading) => [reading.source, reading]));
  function doubt({ source, isBlank, isSetting }: Home): number {
    if (isBlank) return readings.get(source)?.isMissed ? 1 : 3;
    return isSetting ? 2 : 0;
  }
  return catalog.homes.toSorted((a, b) => doubt(a) - doubt(b));
}
