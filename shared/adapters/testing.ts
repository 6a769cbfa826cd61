import { isMap, stringify } from '../formats/json.ts';
import type { Override } from '../formats/override.ts';
import { BY_NAME, isSource, nameOf, type Source } from '../formats/source.ts';
import {
  fromPortable,
  isPortable,
  type PortableOverride,
  parseExport,
} from '../formats/stored/portable.ts';
import { ALL_SOURCES } from '../sources/all.ts';
import { kindOf } from '../sources/kind.ts';
import { ask, expectNoMisses, type Patience, scriptFor, type TestPage } from './questions.ts';
import type { FlagReport } from './script/answers.ts';
import { originsIn } from './script/origins.ts';

export type { PortableOverride as Override };

/** Values by their flags' names, a list of places as "Copy as Playwright" gives it, or an exported file's JSON. */
export type Overrides =
  // biome-ignore lint/suspicious/noExplicitAny: with any other type, an object of an `interface` is refused
  (Readonly<Record<string, any>> & { [Symbol.iterator]?: never }) | readonly PortableOverride[];

export interface Options {
  /**
   * The only origins that get the overrides, framed or not. A URL stands for its origin.
   * By default: the top page, whatever its origin, and its frames of that origin.
   */
  origin?: string | URL | readonly (string | URL)[] | undefined;
  /** The only sources that names may reach, such as `vendor:launchdarkly`. Nothing else is then touched. */
  in?: string | readonly string[] | undefined;
}

/** A script that puts overrides in place, for a test tool to run before the page's own in every load. */
export function overridesScript(overrides: Overrides, options: Options = {}): string {
  const origins = originsIn(options);
  const confined = confine(toOverrides(overrides), options.in);
  return scriptFor(`start(${stringify(confined)}, ${stringify(origins)})`);
}

/** The flags that the overlay would list. */
export const readFlags = (page: TestPage): Promise<FlagReport[]> => ask(page, 'listFlags');

/** Waits until every override has reached the app. On timeout, rejects with each missed override and the reason. */
export const expectOverrides = (page: TestPage, options?: Patience): Promise<void> =>
  // A page that is loading cannot answer yet.
  expectNoMisses(
    () => ask(page, 'findMisses').catch(({ message }) => [{ reason: message }]),
    options,
  );

function confine(overrides: Override[], sources: Options['in']): Override[] {
  if (sources === undefined) return overrides;
  const within = [sources].flat();
  const isKnown = (one: unknown): one is Source =>
    isSource(one) && !!nameOf(one) && !!kindOf(ALL_SOURCES, one);
  if (!within.length || !within.every(isKnown))
    throw TypeError(
      "The option `in` takes a source or a list of them, such as 'vendor:launchdarkly'.",
    );
  if (overrides.some(({ source }) => source !== BY_NAME))
    throw TypeError(
      'The option `in` is for overrides by name. The others have their sources already.',
    );
  return overrides.map((override) => ({ ...override, within }));
}

function toOverrides(overrides: Overrides): Override[] {
  if (Array.isArray(overrides)) return overrides.map(fromPlace);
  if (!isMap(overrides) || Object.prototype.toString.call(overrides) !== '[object Object]') {
    throw TypeError('The overrides are neither of the form { promo: true } nor a list.');
  }
  const isExport = overrides.format === 'flaglet' && Array.isArray(overrides.overrides);
  return isExport
    ? parseExport(stringify(overrides), 'The export')
    : Object.entries(overrides).map(fromName);
}

function fromName([name, value]: [string, unknown]): Override {
  const json = value === null ? undefined : stringify(value);
  if (!json || json === 'null')
    throw TypeError(`The override of "${name}" has no value that JSON can hold.`);
  return { source: BY_NAME, path: [name], value: json };
}

function fromPlace(override: PortableOverride, index: number): Override {
  if (!isPortable({ ...override }) || !kindOf(ALL_SOURCES, override.source)) {
    const example = "{ source: 'localStorage:flags', path: ['promo', 'active'], value: true }";
    throw TypeError(`Override ${index + 1} is not of the form ${example}.`);
  }
  return fromPortable(override);
}
