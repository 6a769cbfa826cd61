/** Where overrides may have gone that no reset reaches. Any tab adds to it, with or without a record. */

import { asList, asMap, isString, type JsonMap, parse, stringify } from '../json.ts';
import { idOf, type StoredOverride } from '../override.ts';
import { isOverride } from './record.ts';
import { checkVersion } from './versioned.ts';

export const STRAYS_KEY = 'flaglet:strays';

/** Starts the description of a stray that has left the browser. */
export const TO_SERVER = 'the server';

const MAX_STRAYS = 50;

export interface Stray {
  /** In a tester's words, such as `IndexedDB (shop)`. */
  where: string;
  /** The id of the override. */
  flag: string;
  /**
   * For a stray in storage or a cookie: an override that can be undone there. `at` is when the stray was noticed,
   * if the app had read another value there in that load. `isRecovered` means that the own value is not known.
   */
  place?: StoredOverride;
}

export const strayKeyOf = ({ where, flag, place }: Stray): string =>
  [where, flag, place && idOf(place)].join('\n');

const isStray = ({ where, flag, place }: JsonMap): boolean =>
  isString(where) && isString(flag) && (!place || isOverride(asMap(place)));

/** None for damaged text. Throws for a newer version. */
export function parseStrays(text: string | null): Stray[] {
  const { version, strays } = asMap(parse(text));
  checkVersion(version, STRAYS_KEY, 1);
  return asList(strays).filter((one): one is Stray => isStray(asMap(one)));
}

/** Keeps the newest of any duplicates. Null if there are no strays. */
export function printStrays(all: Stray[]): string | null {
  const strays = [...new Map(all.map((one) => [strayKeyOf(one), one])).values()];
  return strays.length ? stringify({ version: 1, strays: strays.slice(-MAX_STRAYS) }) : null;
}
