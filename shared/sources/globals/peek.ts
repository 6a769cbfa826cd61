/** Looking at the page's objects without running any of its code. */
import { fitsFlags } from '../../formats/naming.ts';
import type { Hook } from '../hook.ts';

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

/** A plain object or an array. */
export function isData(value: unknown): value is object {
  if (typeof value !== 'object' || !value) return false;
  const prototype = Object.getPrototypeOf(value);
  // A window of another origin has no prototype either, but it lists `postMessage`.
  if (!prototype) return !peek(value, 'postMessage');
  return Array.isArray(value) || !Object.getPrototypeOf(prototype);
}

/** Listing a table's keys is slow, and cannot be cut short, so it is done once. These are the ones that fit. */
export const tables = new WeakMap<object, string[]>();

export function keysOf(holder: object): string[] {
  const keys = tables.get(holder) ?? Object.keys(holder);
  if (keys.length > MAX_KEYS) tables.set(holder, keys.filter(fitsFlags));
  return tables.get(holder) ?? keys;
}
