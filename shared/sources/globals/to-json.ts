import { isString, type Raw, stringify } from '../../formats/json.ts';
import { checkLimit, MAX_CHARACTERS, MAX_DEPTH, MAX_FLAGS } from '../../formats/limits.ts';
import type { Hook } from '../../page/hook.ts';
import { isData, keysOf, keysOfTables, MAX_KEYS, peek } from '../../page/peek.ts';

/** One flag may be an object with several fields. */
const MAX_VALUES = MAX_FLAGS * 10;
/** A long text counts as several values. */
const CHARACTERS_PER_VALUE = 100;

export const TOO_LARGE = 'it is too large. To list it anyway, add it as a source';

/**
 * Leaves out what is not plain data: functions, getters, DOM nodes, windows and cycles.
 * Unless `isWanted`, it gives up on what would take long.
 */
export function toJson(
  root: unknown,
  hook: Hook | undefined,
  { isWanted }: { isWanted: boolean },
): Raw {
  const ancestors: unknown[] = [];
  let count = 0;

  function spend(values: number): void {
    count += values;
    if (!isWanted && count > MAX_KEYS) throw Error(TOO_LARGE);
    checkLimit(count, MAX_VALUES, 'values');
  }

  function print(value: unknown): Raw {
    checkLimit(ancestors.length, MAX_DEPTH, 'levels');
    if (isString(value)) {
      checkLimit(value.length + '""'.length, MAX_CHARACTERS, 'characters');
      spend(value.length / CHARACTERS_PER_VALUE);
    }
    if (value === null || isString(value) || Number.isFinite(value) || typeof value === 'boolean') {
      return stringify(value);
    }
    if (!isData(value) || ancestors.includes(value)) return null;
    const isList = Array.isArray(value);
    if (isList) spend(value.length);
    const keys = isWanted || isList ? Object.keys(value) : keysOf(value);
    if (!isList) spend(!isWanted && keysOfTables.has(value) ? Infinity : keys.length);
    ancestors.push(value);
    const items = keys.flatMap((key) => {
      const item = print(peek(value, key, hook));
      return item ? (isList ? item : `${stringify(key)}:${item}`) : [];
    });
    ancestors.pop();
    // Leave out an object that holds only functions or the like, rather than print `{}`.
    if (!items.length && keys.length) return null;
    return isList ? `[${items.join()}]` : `{${items.join()}}`;
  }
  return print(root);
}
