/** Runtime-config globals, looked at without running any code of the page's. */

import { isString, type Raw, stringify } from '../../formats/json.ts';
import { checkLimit, MAX_DEPTH, MAX_FLAGS } from '../../formats/limits.ts';
import { suggestsConfig, suggestsFlags } from '../../formats/naming.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { sourcesOf } from '../../formats/stored/record.ts';
import type { Hook, PageWindow } from '../hook.ts';
import type { Reading, Scene } from '../kind.ts';

/** Config under names that do not say so. */
const KNOWN_GLOBALS = ['__NUXT__.config.public'];

/** A record holds several values for its one flag. */
const MAX_VALUES = MAX_FLAGS * 10;

const descriptorOf = Object.getOwnPropertyDescriptor;

export function findGlobals({ win }: Scene): Source[] {
  // Enumerable, which leaves out the browser's own classes.
  const likely = Object.keys(win).filter((name) => suggestsConfig(name) || suggestsFlags(name));
  return [...likely.sort(), ...KNOWN_GLOBALS].map((name): Source => `window:${name}`);
}

export function readGlobal(source: Source, { win, record, hook }: Scene): Reading | undefined {
  try {
    const reading = look(win, source, hook);
    return reading.seen || sourcesOf(record).includes(source) ? reading : undefined;
  } catch (error) {
    return { source, seen: null, problem: (error as Error).message };
  }
}

function look(win: PageWindow, source: Source, hook?: Hook): Reading {
  const [name, ...keys] = nameOf(source).split('.') as [string, ...string[]];
  const getter = descriptorOf(win, name)?.get;
  const slot = getter && hook?.slots.get(getter);
  const kept = getter && !slot ? undefined : hook?.globals.get(name)?.value;
  const root = peek(win, name, hook) ?? kept;
  const value = keys.reduce((holder: unknown, key) => peek(holder, key, hook), root);

  const seen = toJson(value, hook);
  const overrides = hook?.overrides.get(source);
  if (!overrides) return { source, seen };
  const obstacle = slot?.unread ? 'unread' : undefined;
  return { source, seen, own: undoOverrides(seen, overrides), obstacle };
}

function peek(holder: unknown, key: string, hook?: Hook): unknown {
  try {
    const descriptor = descriptorOf(holder ?? {}, key);
    return descriptor?.get ? hook?.slots.get(descriptor.get)?.value : descriptor?.value;
  } catch {
    // A window of another origin.
    return undefined;
  }
}

/** Leaves out what is not plain data: functions, getters, DOM nodes, windows and cycles. */
function toJson(root: unknown, hook?: Hook): Raw {
  const ancestors: unknown[] = [];
  let count = 0;

  function print(value: unknown): Raw {
    checkLimit(++count, MAX_VALUES, 'values');
    checkLimit(ancestors.length, MAX_DEPTH, 'levels');
    if (value === null || isString(value) || Number.isFinite(value) || value === !!value) {
      return stringify(value);
    }
    if (!isData(value) || ancestors.includes(value)) return null;
    const isList = Array.isArray(value);
    ancestors.push(value);
    const items = Object.keys(value).flatMap((key) => {
      const item = print(peek(value, key, hook));
      return item ? (isList ? item : `${stringify(key)}:${item}`) : [];
    });
    ancestors.pop();
    return isList ? `[${items.join()}]` : `{${items.join()}}`;
  }
  return print(root);
}

function isData(value: unknown): value is object {
  if (typeof value !== 'object') return false;
  const prototype = Object.getPrototypeOf(value);
  // A window of another origin has no prototype either, but it lists `postMessage`.
  if (!prototype) return !peek(value, 'postMessage');
  return Array.isArray(value) || !Object.getPrototypeOf(prototype);
}
