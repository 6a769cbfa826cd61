/** Finds a flag's value by the same rules and the same name as the overlay lists it. */

import { isMap, type JsonMap, parse } from '../formats/json.ts';
import { suggestsOffList } from '../formats/naming.ts';
import type { Override } from '../formats/override.ts';
import { toBoolean } from '../formats/spelling.ts';
import { RECORD_KEY } from '../formats/stored/record.ts';
import { type Values, valuesByName } from '../formats/values.ts';
import { USED_NAMES } from '../sources/feature.ts';

/** The defaults given to `defineFlags`, which stand in where the entry cannot be read. */
export const declared = new Map<string, unknown>();

/** Parses the text again only when it has changed. Text that cannot be read has no flags. */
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

/** A flag that a tester has taken out of a list such as `disabledFeatures` is on, but only the record still names it. */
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

/** Lets the flag's row say "Used on this page". */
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
  // An absent or unrecognised entry parses as one value named `flags`, which is not a flag.
  const isJunk = ([name, value]: [string, unknown]): boolean =>
    name === 'flags' && toBoolean(value) === undefined;
  const entries = layers.flatMap((values) => [...values]).filter((entry) => !isJunk(entry));
  return [...new Set(entries.map(([name]) => name))];
}

/** A switch such as "off" goes by its meaning, other text and numbers by truthiness, and any object is off. */
export const isTruthy = (value: unknown): boolean =>
  toBoolean(value) ?? (typeof value !== 'object' && !!value);
