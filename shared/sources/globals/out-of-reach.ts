/** Data in globals that the hook cannot override, such as a Map. The tester is told why a search found nothing. */

import { isString } from '../../formats/json.ts';
import type { Source } from '../../formats/source.ts';
import type { Hook } from '../../page/hook.ts';
import { isData, peek } from '../../page/peek.ts';
import { isOfClass } from '../../page/realm.ts';
import { type OutOfReach, oncePerRead, type Page } from '../kind.ts';
import { isLikelyName } from './read.ts';

const MAX_VALUES = 5000;

const isOfMap = (value: unknown): value is Map<unknown, unknown> =>
  isOfClass(value, 'Map') && !isData(value);

/** Why the hook cannot change what lies under this key. The browser's own classes and getters do not count. */
function obstacleAt(holder: object, key: string, hook?: Hook): 'map' | 'property' | undefined {
  const { value, get, enumerable } = Object.getOwnPropertyDescriptor(holder, key) ?? {};
  if (get)
    return hook?.slots.has(get) || /\[native code]/.test(Function.prototype.toString.call(get))
      ? undefined
      : 'property';
  if (isOfMap(value)) return 'map';
  return enumerable === false && (isData(value) || typeof value === 'boolean')
    ? 'property'
    : undefined;
}

export function outOfReach(
  { win, hook }: Page,
  matches: (text: string) => boolean,
): OutOfReach | undefined {
  const queue = new Map<object, OutOfReach | undefined>([[win, undefined]]);
  let count = 0;
  // Iterating a Map also visits entries added meanwhile, so it serves as the queue.
  for (const [holder, above] of queue) {
    for (const key of Array.isArray(holder) ? [] : Object.getOwnPropertyNames(holder)) {
      if (count++ > MAX_VALUES) return undefined;
      const obstacle = above ?? obstacleAt(holder, key, hook);
      const value = peek(holder, key, hook);
      const names = isOfMap(value) ? [...Map.prototype.keys.call(value)].filter(isString) : [];
      if (obstacle && [key, ...names].some(matches)) return obstacle;
      if (isData(value) && !queue.has(value)) queue.set(value, obstacle);
    }
  }
  return undefined;
}

const PROBLEMS = { map: 'it is a Map', property: 'it was made by defineProperty' };

/** The globals that are named for config or flags and cannot be changed, each with the reason. */
export const passedOverGlobals = oncePerRead(({ win, hook }) => {
  const problems = new Map<Source, string>();
  for (const name of Object.getOwnPropertyNames(win).filter(isLikelyName)) {
    const obstacle = obstacleAt(win, name, hook);
    if (obstacle)
      problems.set(
        `window:${name}`,
        `${PROBLEMS[obstacle]}, which Flaglet cannot change. Have the app assign a plain object`,
      );
  }
  return problems;
});
