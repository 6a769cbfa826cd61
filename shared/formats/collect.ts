import type { Found, Place } from './flag.ts';
import { SEPARATOR } from './items.ts';
import { isMap, isString, stringify } from './json.ts';
import { checkLimit, MAX_DEPTH, MAX_FLAGS } from './limits.ts';
import { suggestsFlags, suggestsList } from './naming.ts';
import { readCommaList } from './shapes/comma-list.ts';
import { decode } from './shapes/encoded.ts';
import { readMap } from './shapes/map.ts';
import { readNames } from './shapes/names.ts';
import { readPairs } from './shapes/pairs.ts';
import { readRecords } from './shapes/records.ts';
import { toBoolean } from './spelling.ts';

/** Lists everything in a value as flags. Whether they really are flags is for the caller to judge. */
export function collect(encoded: unknown, place: Place, found: Found): void {
  checkLimit(place.path.length, MAX_DEPTH, 'levels');
  const value = decode(encoded);
  if (isMap(value)) readMap(value, place, found, collect);
  else if (!readList(value, place, found)) {
    found.flags.push({ name: place.name || place.key, path: place.path, own: stringify(value) });
  }
  checkLimit(found.flags.length, MAX_FLAGS, 'flags');
}

/** Only a fitting name turns strings into switches: `HOSTS=a,b` is text. */
function readList(value: unknown, place: Place, found: Found): boolean {
  const { key } = place;
  if (Array.isArray(value)) {
    return (
      readRecords(value, place, found) ||
      ((!place.name || suggestsFlags(key)) && readNames(value, place, found))
    );
  }
  return (
    isString(value) &&
    toBoolean(value) === undefined &&
    (suggestsList(key) || (SEPARATOR.test(value) && (!place.name || suggestsFlags(key)))) &&
    (readPairs(value, place, found) || readCommaList(value, place, found))
  );
}
