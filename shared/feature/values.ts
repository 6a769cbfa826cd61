/** Finds a flag's value by the rules, and under the name, by which the overlay lists it. */

import { isMap, type JsonMap } from '../formats/json.ts';
import { suggestsList } from '../formats/naming.ts';
import { toBoolean } from '../formats/spelling.ts';
import { type Values, valuesByName } from '../formats/values.ts';

/** The defaults given to `defineFlags`, which stand in where the entry cannot be read. */
export const declared = new Map<string, unknown>();

/** Reads a text's flags again only when it has changed. What cannot be read has none. */
function cachedValues(getText: () => string | null): () => Values {
  let last: string | null | undefined;
  let values: Values;
  return () => {
    try {
      const text = getText();
      if (text !== last) values = valuesByName(text);
      last = text;
      return values;
    } catch {
      return new Map();
    }
  };
}

const readEnv = (): JsonMap => Object((globalThis as JsonMap).__ENV);

const entryValues = cachedValues(() => localStorage.getItem('flags'));

/** Being in `DISABLED_FEATURES` turns nothing on. */
const envValues = cachedValues(() =>
  JSON.stringify(readEnv(), (key, value) =>
    /disabled/i.test(key) && suggestsList(key) ? undefined : value,
  ),
);

function envValue(name: string): unknown {
  const own = Object.hasOwn(readEnv(), name) ? readEnv()[name] : undefined;
  return own === undefined || isMap(own) ? (envValues().get(name) ?? own) : own;
}

/** Undefined for an unknown name. The server, and hydration after it, cannot see the browser's flags. */
export const findValue = (name: string, provided: Values, inBrowser: boolean): unknown =>
  provided.get(name) ??
  (inBrowser ? (entryValues().get(name) ?? envValue(name)) : undefined) ??
  declared.get(name);

export function flagNames(provided: Values, inBrowser: boolean): string[] {
  const places = [provided, ...(inBrowser ? [entryValues(), envValues()] : []), declared];
  // An entry that is absent or in no shape reads as one value under its own key.
  const isJunk = ([name, value]: [string, unknown]): boolean =>
    name === 'flags' && toBoolean(value) === undefined;
  const entries = places.flatMap((values) => [...values]).filter((entry) => !isJunk(entry));
  return [...new Set(entries.map(([name]) => name))];
}

/** A switch by its spelling, text or a number unless it is empty or zero, and nothing else. */
export const isOn = (value: unknown): boolean =>
  toBoolean(value) ?? (typeof value !== 'object' && !!value);
