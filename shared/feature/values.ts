/** Finds a flag's value by the rules, and under the name, by which the overlay lists it. */

import { isMap, type JsonMap, parse } from '../formats/json.ts';
import { suggestsOffList } from '../formats/naming.ts';
import type { Override } from '../formats/override.ts';
import { toBoolean } from '../formats/spelling.ts';
import { RECORD_KEY } from '../formats/stored/record.ts';
import { type Values, valuesByName } from '../formats/values.ts';
import { USED_NAMES } from '../sources/feature.ts';

/** The defaults given to `defineFlags`, which stand in where the entry cannot be read. */
export const declared = new Map<string, unknown>();

/** Reads a text's flags again only when it has changed. What cannot be read has none. */
function cachedValues(
  getText: () => string | null,
  read: (text: string | null) => Values = valuesByName,
): () => Values {
  let last: string | null | undefined;
  let values: Values;
  return () => {
    try {
      const text = getText();
      if (text !== last) values = read(text);
      last = text;
      return values;
    } catch {
      return new Map();
    }
  };
}

const readEnv = (): JsonMap => Object((globalThis as JsonMap).__ENV);

const entryValues = cachedValues(() => localStorage.getItem('flags'));

const envValues = cachedValues(() => JSON.stringify(readEnv()));

/** A name that a tester has taken out of a list of what is off is nowhere else, and is on. */
const turnedOn = cachedValues(
  () => localStorage.getItem(RECORD_KEY),
  (text) =>
    new Map(
      ((parse(text) as { overrides?: Override[] } | undefined)?.overrides ?? [])
        .filter(({ path, value }) => value === 'false' && suggestsOffList(path.at(-2) ?? ''))
        .map(({ path }) => [path.at(-1) as string, true]),
    ),
);

export function envValue(name: string): unknown {
  const own = Object.hasOwn(readEnv(), name) ? readEnv()[name] : undefined;
  return own === undefined || isMap(own) ? (envValues().get(name) ?? own) : own;
}

/** Undefined for an unknown name. The server, and hydration after it, cannot see the browser's flags. */
export const findValue = (name: string, provided: Values, inBrowser: boolean): unknown =>
  provided.get(name) ??
  (inBrowser ? (entryValues().get(name) ?? envValue(name) ?? turnedOn().get(name)) : undefined) ??
  declared.get(name);

/** For the row's Used on this page. */
export function noteUse(name: string): void {
  const page = globalThis as { [USED_NAMES]?: Set<string> };
  page[USED_NAMES] ??= new Set();
  page[USED_NAMES].add(name);
}

export function flagNames(provided: Values, inBrowser: boolean): string[] {
  const layers = [
    provided,
    ...(inBrowser ? [entryValues(), envValues(), turnedOn()] : []),
    declared,
  ];
  // An entry that is absent or in no shape reads as one value under its own key.
  const isJunk = ([name, value]: [string, unknown]): boolean =>
    name === 'flags' && toBoolean(value) === undefined;
  const entries = layers.flatMap((values) => [...values]).filter((entry) => !isJunk(entry));
  return [...new Set(entries.map(([name]) => name))];
}

/** A switch by its spelling, text or a number unless it is empty or zero, and nothing else. */
export const isTruthy = (value: unknown): boolean =>
  toBoolean(value) ?? (typeof value !== 'object' && !!value);
