import { isMap, type JsonMap, parse } from '../json.ts';

/** Every stored format is at this version; docs/formats.md says how to raise one. */
export const VERSION = 1;

export function checkVersion(version: unknown, subject: string): void {
  if (typeof version !== 'object' && Number(version) > VERSION) {
    throw Error(`${subject} is from a newer Flaglet and was left untouched. Update Flaglet.`);
  }
}

/** Throws, naming `subject`, for a newer version and for damage. */
export function parseVersioned<T>(
  text: string,
  subject: string,
  isSound: (data: JsonMap) => boolean,
): T {
  const data = parse(text);
  if (isMap(data)) {
    checkVersion(data.version, subject);
    if (data.version === VERSION && isSound(data)) return data as T;
  }
  throw Error(`${subject} is damaged or cut short.`);
}

export const isListOf = (value: unknown, isItem: (item: JsonMap) => boolean): boolean =>
  Array.isArray(value) && value.every((item) => item !== null && isItem(item));
