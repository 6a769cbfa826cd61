import { SEPARATOR, splitTextItems } from './items.ts';
import { isMap, isString } from './json.ts';
import { suggestsFlags, suggestsList } from './naming.ts';
import { decode } from './shapes/encoded.ts';
import { readMap } from './shapes/map.ts';
import { readNames } from './shapes/names.ts';
import { readPairs } from './shapes/pairs.ts';
import { readRecords } from './shapes/records.ts';
import { toBoolean } from './spelling.ts';
import type { Place, Sighting } from './walk.ts';

/** Lists everything in a value as flags. Whether they really are flags is for the caller to judge. */
export function collect(encoded: unknown, place: Place): Sighting[] {
  const value = decode(encoded);
  if (isMap(value)) return place.isOtherData?.(value) ? [] : readMap(value, place, collect);
  return readList(value, place) || [{ ...place, name: place.name || place.key, value }];
}

/** Only a fitting name turns strings into switches: `HOSTS=a,b` is text. */
function readList(value: unknown, place: Place): Sighting[] | false {
  const mayHoldNames = (): boolean => !place.name || suggestsFlags(place.key);
  if (Array.isArray(value)) {
    return readRecords(value, place, collect) || (mayHoldNames() && readNames(value, place));
  }
  return (
    isString(value) &&
    toBoolean(value) === undefined &&
    (suggestsList(place.key) || (SEPARATOR.test(value) && mayHoldNames())) &&
    (readPairs(splitTextItems(value), place) || readNames(value, place))
  );
}
