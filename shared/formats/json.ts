/**
 * A value as JSON text, or null where there is none.
 * Values travel as text so that `1.50` and 17-digit ids keep every digit.
 */
export type Raw = string | null;

export type JsonMap = Record<string, unknown>;

/** Passed to `JSON.parse` as a third argument, so that a hook of any release knows the call is not the app's. */
export const OWN_CALL = 'flaglet';

export type MarkedParse = (text: string, reviver: undefined, caller: string) => unknown;

/** Gives undefined for no text and for broken JSON. */
export function parse(raw: Raw | undefined): unknown {
  try {
    const parseMarked: MarkedParse = JSON.parse;
    return raw ? parseMarked(raw, undefined, OWN_CALL) : undefined;
  } catch {
    return undefined;
  }
}

/** `JSON.stringify`, but ignoring the `toJSON` that some pages put on `Array.prototype`. */
export function stringify(value: unknown, indent?: number): string {
  return typeof value === 'object'
    ? JSON.stringify(value, ownValue, indent)
    : JSON.stringify(value);
}

function ownValue(this: JsonMap, key: string): unknown {
  return this[key];
}

export const toRaw = (text: string | null): Raw => (text === null ? null : stringify(text));

export const isString = (value: unknown): value is string => typeof value === 'string';

export const isMap = (value: unknown): value is JsonMap =>
  !!value && typeof value === 'object' && !Array.isArray(value);

export const asMap = (value: unknown): JsonMap => (isMap(value) ? value : {});

export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

const CONTAINER_START = /^\s*[[{]/;

export const isContainer = (raw: Raw): boolean => CONTAINER_START.test(raw ?? '');

/** Equal but for spelling: apps re-serialise what they read. */
export const sameValue = (a: Raw, b: Raw): boolean =>
  a === b || stringify(parse(a)) === stringify(parse(b));

/** A string without its quotes; any other value as its JSON. */
export const toText = (raw: string): string => (raw[0] === '"' ? (parse(raw) as string) : raw);

/** Whether two pieces of plain data are equal, without copying long texts as `stringify` would. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (a === b || !a || !b || typeof a !== 'object' || typeof b !== 'object') return a === b;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => isSameData(Reflect.get(a, key), Reflect.get(b, key)))
  );
}

/** Wraps JSON in a map for each key: `['a', 'b']` and `1` give `{"a":{"b":1}}`. */
export const underKeys = (keys: string[], json: string): string =>
  keys.reduceRight((inner, key) => `{${stringify(key)}:${inner}}`, json);
