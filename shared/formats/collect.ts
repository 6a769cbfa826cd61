import { SEPARATOR, splitTextItems } from './items.ts';
import { isMap, isString } from './json.ts';
import { suggestsFlags, suggestsList } from './naming.ts';
import { decode } from './shapes/encoded.ts';
import { readMap } from './shapes/map.ts';
import { readNames } from './shapes/names.ts';
import { readPairs } from './shapes/pairs.ts';
import { readRecords } from './shapes/records.ts';
import { toBoolean } from './spelling.ts';
import type { Cursor, ParsedNode } from './walk.ts';

/** Lists everything in a value as flags. Whether they really are flags is for the caller to judge. */
export function collect(encoded: unknown, cursor: Cursor): ParsedNode[] {
  const value = decode(encoded);
  if (isMap(value)) return cursor.isOtherData?.(value) ? [] : readMap(value, cursor, collect);
  return readList(value, cursor) || [{ ...cursor, name: cursor.name || cursor.key, value }];
}

/** Only a name that suggests flags makes a list of switches: `FEATURES=a,b` is one, and `HOSTS=a,b` is text. */
function readList(value: unknown, cursor: Cursor): ParsedNode[] | false {
  const mayHoldNames = (): boolean => !cursor.name || suggestsFlags(cursor.key);
  if (Array.isArray(value)) {
    return readRecords(value, cursor, collect) || (mayHoldNames() && readNames(value, cursor));
  }
  return (
    isString(value) &&
    toBoolean(value) === undefined &&
    (suggestsList(cursor.key) || (SEPARATOR.test(value) && mayHoldNames())) &&
    (readPairs(splitTextItems(value), cursor) || readNames(value, cursor))
  );
}
