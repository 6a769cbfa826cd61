/** Searching globals of any name for keys that suggest flags, within a fixed amount of work. */
import type { Path } from '../../formats/edit.ts';
import { isString } from '../../formats/json.ts';
import { fitsFlags, mentionsFlags, suggestsEnvironment } from '../../formats/naming.ts';
import { MAX_ITEMS_SEARCHED } from '../../formats/search.ts';
import { stepAt } from '../../formats/shapes/positions.ts';
import type { Scene } from '../kind.ts';
import { isData, keysOf, peek } from './peek.ts';
import { perScene } from './per-scene.ts';

const MAX_VALUES_VISITED = 15_000;
const MAX_LEVELS = 10;
const MAX_TEXT_SEARCHED = 200_000;
/** Of an object with more keys, only the promising ones are opened. */
const MAX_KEYS_OPENED = 100;
const PROMISING = /^__|boot|state|data|props|config|context|app|site|page|public|runtime|store/i;

interface Stop {
  value: unknown;
  step: string;
  level: number;
  above?: Stop;
}

const pathTo = ({ above, step }: Stop): Path => (above ? [...pathTo(above), step] : [step]);

const fits = (key: string): boolean => fitsFlags(key) || suggestsEnvironment(key);

/** Listing them is slow on a page that has thousands. */
export const globalNames = perScene(({ win }) => Object.keys(win));

/** Level by level, but first wherever the names are those of boot data. The paths start at the window. */
function explore(scene: Scene): Path[] {
  const { win, hook } = scene;
  const found: Path[] = [];
  const visited = new Set<unknown>();
  const queues: [promising: Stop[], other: Stop[]] = [[], []];
  let budget = MAX_VALUES_VISITED;

  function visit(holder: object, key: string, above?: Stop): void {
    budget--;
    const value = peek(holder, key, hook);
    const isFit = fits(key);
    const isJson =
      isString(value) &&
      value.length < MAX_TEXT_SEARCHED &&
      value[0] === '{' &&
      mentionsFlags(value);
    if (!isFit && !isJson && (!isData(value) || visited.has(value))) return;
    const stop = {
      value,
      step: Array.isArray(holder) ? stepAt(key) : key,
      level: (above?.level ?? 0) + 1,
      above,
    };
    visited.add(value);
    if (isFit || isJson) found.push(pathTo(stop));
    else if (stop.level < MAX_LEVELS) queues[PROMISING.test(key) ? 0 : 1].push(stop);
  }

  function open(holder: object, above?: Stop): void {
    const keys = Array.isArray(holder)
      ? Array.from({ length: Math.min(holder.length, MAX_ITEMS_SEARCHED) }, (_, index) =>
          String(index),
        )
      : above
        ? keysOf(holder)
        : globalNames(scene);
    const isWide = above && keys.length > MAX_KEYS_OPENED;
    if (isWide) budget -= keys.length / 10;
    for (const key of keys)
      if (!isWide || fits(key) || PROMISING.test(key)) visit(holder, key, above);
  }

  open(win);
  const next = [0, 0];
  while (budget > 0) {
    const turn = (next[0] as number) < queues[0].length ? 0 : 1;
    const stop = queues[turn][(next[turn] as number)++];
    if (!stop) break;
    open(stop.value as object, stop);
  }
  return found;
}

export const likelyPaths = perScene(explore);
