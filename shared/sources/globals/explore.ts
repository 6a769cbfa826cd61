/** Searching globals of any name for keys that suggest flags, within a fixed amount of work. */
import type { Path } from '../../formats/edit.ts';
import { isString } from '../../formats/json.ts';
import { fitsFlags, mentionsFlags, suggestsEnvironment } from '../../formats/naming.ts';
import { MAX_ITEMS_SEARCHED } from '../../formats/search.ts';
import { stepAt } from '../../formats/shapes/positions.ts';
import { isData, keysOf, peek } from '../../page/peek.ts';
import type { Page } from '../kind.ts';
import { oncePerRead } from '../kind.ts';

const MAX_VALUES_VISITED = 15_000;
const VALUES_PER_STAGE = 2500;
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

export const isPromising = (key: string): boolean => PROMISING.test(key);

const fits = (key: string): boolean => fitsFlags(key) || suggestsEnvironment(key);

const FIRST_INDEXES = Array.from({ length: MAX_ITEMS_SEARCHED }, (_, index) => String(index));

const keysToSearch = (holder: object): string[] =>
  Array.isArray(holder) ? FIRST_INDEXES.slice(0, holder.length) : keysOf(holder);

/** Listing them is slow on a page that has thousands. */
export const globalNames = oncePerRead(({ win, hook }) => [
  ...new Set([...Object.keys(win), ...(hook?.globals.keys() ?? [])]),
]);

/** Even one that the app has deleted, if the hook has kept it. */
export const globalAt = ({ win, hook }: Page, name: string): unknown =>
  Object.hasOwn(win, name) ? peek(win, name, hook) : hook?.globals.get(name)?.value;

/**
 * Level by level, but first wherever the names are those of boot data. Adds to `found` the paths from
 * the window, and pauses after each stage.
 */
export function* explore(page: Page, found: Path[]): Generator<void> {
  const { win, hook } = page;
  const visited = new Set<unknown>();
  const queues: [promising: Stop[], other: Stop[]] = [[], []];
  const taken: [promising: number, other: number] = [0, 0];
  let work = 0;
  let pauseAt = VALUES_PER_STAGE;

  function visit(holder: object, key: string, above?: Stop): void {
    work++;
    const value = above ? peek(holder, key, hook) : globalAt(page, key);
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
    else if (stop.level < MAX_LEVELS) queues[isPromising(key) ? 0 : 1].push(stop);
  }

  function nextStop(): Stop | undefined {
    const turn = taken[0] < queues[0].length ? 0 : 1;
    return queues[turn][taken[turn]++];
  }

  let stop: Stop | undefined;
  do {
    const holder = stop?.value ?? win;
    const keys = stop ? keysToSearch(holder) : globalNames(page);
    const isWide = stop && keys.length > MAX_KEYS_OPENED;
    if (isWide) work += keys.length / 10;
    for (const key of keys) {
      if (!isWide || fits(key) || isPromising(key)) visit(holder, key, stop);
      if (work < pauseAt) continue;
      pauseAt = work + VALUES_PER_STAGE;
      yield;
    }
    stop = nextStop();
  } while (stop && work < MAX_VALUES_VISITED);
}
