import { splitTextItems } from '../formats/items.ts';
import { isMap, isString, type JsonMap, parse } from '../formats/json.ts';
import { suggestsList } from '../formats/naming.ts';
import { toBoolean } from '../formats/spelling.ts';
import type { FlagValues } from './runtime.ts';

/** The defaults given to `defineFlags`, which stand in where the entry cannot be read. */
export const declared = new Map<string, boolean>();

let entryText: string | null = null;
let entryFlags = new Map<unknown, unknown>();

/** Parses the entry only when its text has changed. */
export function readEntry(): Map<unknown, unknown> {
  try {
    const text = localStorage.getItem('flags');
    if (text !== entryText) {
      entryText = text;
      entryFlags = new Map(toPairs(parse(text)));
    }
  } catch {
    // Blocked storage has no flags.
  }
  return entryFlags;
}

/** From records, a list of names, or a map of values or of objects. */
function toPairs(data: unknown): [unknown, unknown][] {
  const stateOf = (item: unknown): unknown =>
    isMap(item) ? (item.active ?? item.enabled) : undefined;
  if (isMap(data))
    return Object.entries(data).map(([name, value]) => [name, stateOf(value) ?? value]);
  return (Array.isArray(data) ? data : []).map((item) =>
    isMap(item) ? [item.name ?? item.key, stateOf(item) ?? false] : [item, true],
  );
}

export const readEnv = (): JsonMap => Object((globalThis as JsonMap).__ENV);

/** The names that a variable such as `NEXT_PUBLIC_FEATURES` turns on. */
export const membersOf = (key: string, value: unknown): unknown[] => {
  if (!suggestsList(key) || /disabled/i.test(key)) return [];
  return isString(value) ? splitTextItems(value) : [value].flat();
};

const ownValue = (values: FlagValues, name: string): unknown =>
  Object.hasOwn(values, name) ? values[name] : undefined;

function fromBrowser(name: string): unknown {
  const isListed = ([key, value]: [string, unknown]): boolean =>
    (!isString(value) || value.includes(name)) && membersOf(key, value).includes(name);
  return (
    readEntry().get(name) ??
    ownValue(readEnv(), name) ??
    (Object.entries(readEnv()).some(isListed) || undefined)
  );
}

/** Undefined for an unknown name. The server, and hydration after it, cannot see the browser's flags. */
export function flagValue(name: string, provided: FlagValues, inBrowser: boolean): unknown {
  const value =
    ownValue(provided, name) ?? (inBrowser ? fromBrowser(name) : undefined) ?? declared.get(name);
  return typeof value === 'number' ? value : (toBoolean(value) ?? value);
}
