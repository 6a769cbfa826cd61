/** Searching globals of any name for keys that suggest flags, within a fixed amount of work. */
import type { Path } from '../../formats/edit.ts';
import { isString } from '../../formats/json.ts';
import { fitsFlags, mentionsFlags, suggestsEnvironment } from '../../formats/naming.ts';
import { MAX_ITEMS_SEARCHED } from '../../formats/search.ts';
import { stepAt } from '../../formats/shapes/positions.ts';
import { isData, keysOf, peek } from '../../page/peek.ts';
import { oncePerRead, type Page } from '../kind.ts';

const MAX_VALUES_VISITED = 15_000;
const VALUES_PER_STAGE = 2500;
const MAX_LEVELS = 10;
const MAX_TEXT_SEARCHED = 200_000;
/** Of an object with more keys, only the promising ones are opened. */
const MAX_KEYS_OPENED = 100;
const PROMISING = /^__|boot|state|data|props|config|context|app|site|page|public|runtime|store/i;

interface QueuedValue {
  value: unknown;
  step: string;
  level: number;
  above?: QueuedValue;
}

const pathTo = ({ above, step }: QueuedValue): Path => (above ? [...pathTo(above), step] : [step]);

export const isPromising = (key: string): boolean => PROMISING.test(key);

const fits = (key: string): boolean => fitsFlags(key) || suggestsEnvironment(key);

const FIRST_INDEXES = Array.from({ length: MAX_ITEMS_SEARCHED }, (_, index) => String(index));

const keysToSearch = (holder: object): string[] =>
  Array.isArray(holder) ? FIRST_INDEXES.slice(0, holder.length) : keysOf(holder);

/** Cached, since listing the window's keys is slow on a page that has thousands. */
export const globalNames = oncePerRead(({ win, hook }) => [
  ...new Set([...Object.keys(win), ...(hook?.globals.keys() ?? [])]),
]);

/** A global's value, even if the app has deleted the global and only the hook still has it. */
export const globalAt = ({ win, hook }: Page, name: string): unknown =>
  Object.hasOwn(win, name) ? peek(win, name, hook) : hook?.globals.get(name)?.value;

/**
 * Searches breadth first, but opens keys like `__DATA__` or `config` before others. Adds paths from the window to
 * `found`, and yields after each `VALUES_PER_STAGE` values.
 */
export function* explore(page: Page, found: Path[]): Generator<void> {
  const { win, hook } = page;
  const visited = new Set<unknown>();
  const queues: [promising: QueuedValue[], other: QueuedValue[]] = [[], []];
  const taken: [promising: number, other: number] = [0, 0];
  let work = 0;
  let pauseAt = VALUES_PER_STAGE;

  function visit(holder: object, key: string, above?: QueuedValue): void {
    work++;
    const value = above ? peek(holder, key, hook) : globalAt(page, key);
    const isFit = fits(key);
    const isJson =
      isString(value) &&
      value.length < MAX_TEXT_SEARCHED &&
      value[0] === '{' &&
      mentionsFlags(value);
    if (!isFit && !isJson && (!isData(value) || visited.has(value))) return;
    const item = {
      value,
      step: Array.isArray(holder) ? stepAt(key) : key,
      level: (above?.level ?? 0) + 1,
      above,
    };
    visited.add(value);
    if (isFit || isJson) found.push(pathTo(item));
    else if (item.level < MAX_LEVELS) queues[isPromising(key) ? 0 : 1].push(item);
  }

  function nextItem(): QueuedValue | undefined {
    const turn = taken[0] < queues[0].length ? 0 : 1;
    return queues[turn][taken[turn]++];
  }

  let item: QueuedValue | undefined;
  do {
    const holder = item?.value ?? win;
    const keys = item ? keysToSearch(holder) : globalNames(page);
    const isWide = item && keys.length > MAX_KEYS_OPENED;
    if (isWide) work += keys.length / 10;
    for (const key of keys) {
      if (!isWide || fits(key) || isPromising(key)) visit(holder, key, item);
      if (work < pauseAt) continue;
      pauseAt = work + VALUES_PER_STAGE;
      yield;
    }
    item = nextItem();
  } while (item && work < MAX_VALUES_VISITED);
}
