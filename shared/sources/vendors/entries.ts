/** What vendors' files share to recognise and edit a flag's entry. */
import { isMap, isString, type JsonMap, stringify } from '../../formats/json.ts';

export const hasFields =
  (...fields: string[]) =>
  (entry: unknown): boolean =>
    isMap(entry) && fields.every((field) => field in entry);

export const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean';

export const asText = (value: unknown): string => (isString(value) ? value : stringify(value));

/** For a vendor that has no booleans. */
export const asWord = (value: unknown): string =>
  isBoolean(value) ? (value ? 'on' : 'off') : asText(value);

/** For a flag whose own value is `"on"` or `"off"`, turns true and false into those words. */
export const spelledLike = (own: unknown, value: unknown): unknown =>
  own === 'on' || own === 'off' ? asWord(value) : value;

/** A map with at least one entry that has these fields. */
export const isMapOf = (value: unknown, ...fields: string[]): boolean =>
  isMap(value) && Object.values(value).some(hasFields(...fields));

/** Makes a map hold just these entries, in place. Keys that stay keep their order. */
export function refill(map: JsonMap, entries: [string, unknown][]): void {
  const names = new Set(entries.map(([name]) => name));
  for (const name of Object.keys(map)) if (!names.has(name)) delete map[name];
  Object.assign(map, Object.fromEntries(entries));
}
