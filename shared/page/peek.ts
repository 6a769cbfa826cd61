/** Looking at the page's objects without running any of its code. */
import { fitsFlags } from '../formats/naming.ts';
import type { Hook } from './hook.ts';

/** An object with more keys is a table, not a config. */
export const MAX_KEYS = 5000;

export function peek(holder: unknown, key: string, hook?: Hook): unknown {
  try {
    const descriptor = Object.getOwnPropertyDescriptor(holder ?? {}, key);
    return descriptor?.get ? hook?.slots.get(descriptor.get)?.value : descriptor?.value;
  } catch {
    // A window of another origin.
    return undefined;
  }
}

export const peekAt = (root: unknown, keys: string[], hook?: Hook): unknown =>
  keys.reduce((holder, key) => peek(holder, key, hook), root);

/** A plain object or an array. */
export function isData(value: unknown): value is object {
  if (typeof value !== 'object' || !value) return false;
  const prototype = Object.getPrototypeOf(value);
  // A window of another origin has no prototype either, but it lists `postMessage`.
  if (!prototype) return !peek(value, 'postMessage');
  return Array.isArray(value) || !Object.getPrototypeOf(prototype);
}

/** For each object over `MAX_KEYS`, the keys that suggest flags. Listing all its keys is slow, so is done once. */
export const keysOfTables = new WeakMap<object, string[]>();

export function keysOf(holder: object): string[] {
  const keys = keysOfTables.get(holder) ?? Object.keys(holder);
  if (keys.length > MAX_KEYS) keysOfTables.set(holder, keys.filter(fitsFlags));
  return keysOfTables.get(holder) ?? keys;
}

/** Returns an `Object.entries` for plain data that skips objects already visited and stops after `budget` keys. */
export function dataEntries(
  hook: Hook | undefined,
  budget: number,
): (holder: object) => [string, unknown][] | undefined {
  const visited = new Set<object>();
  let left = budget;
  return (holder) => {
    if (left <= 0 || !isData(holder) || visited.has(holder)) return undefined;
    visited.add(holder);
    const keys = keysOf(holder);
    left -= keys.length;
    // Callers go on to read the object directly, so skip an object with a getter of the app's.
    const isPlain = keys.every(
      (key) =>
        peek(holder, key, hook) !== undefined || !Object.getOwnPropertyDescriptor(holder, key)?.get,
    );
    return isPlain ? keys.map((key) => [key, peek(holder, key, hook)]) : undefined;
  };
}
