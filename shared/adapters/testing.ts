import { isMap, stringify } from '../formats/json.ts';
import type { Setting } from '../formats/override.ts';
import { BY_NAME } from '../formats/source.ts';
import {
  fromPortable,
  isPortable,
  type PortableOverride,
  parseExport,
} from '../formats/stored/portable.ts';
import { ALL_SOURCES } from '../sources/all.ts';
import { kindOf } from '../sources/kinds.ts';
import { originsIn } from './script/origins.ts';
import pageScript from './script/page.ts?script-text';

export type { PortableOverride as Override };

/** Values by their flags' names, a list of places as "Copy as Playwright" gives it, or an exported file's JSON. */
export type Overrides = Readonly<Record<string, unknown>> | readonly PortableOverride[];

export interface Options {
  /**
   * The only origins that get the overrides, framed or not. A URL stands for its origin.
   * By default: the top page, whatever its origin, and its frames of that origin.
   */
  origin?: string | URL | readonly (string | URL)[] | undefined;
}

/** A script that puts overrides in place, for a test tool to run before the page's own in every load. */
export function overridesScript(overrides: Overrides, options: Options = {}): string {
  const origins = originsIn(options);
  return `(() => {${pageScript};flaglet.start(${stringify(toSettings(overrides))}, ${stringify(origins)})})()`;
}

function toSettings(overrides: Overrides): Setting[] {
  if (Array.isArray(overrides)) return overrides.map(fromPlace);
  if (!isMap(overrides) || Object.prototype.toString.call(overrides) !== '[object Object]') {
    throw TypeError('The overrides are neither of the form { promo: true } nor a list.');
  }
  const isExport = overrides.format === 'flaglet' && Array.isArray(overrides.overrides);
  return isExport
    ? parseExport(stringify(overrides), 'The export')
    : Object.entries(overrides).map(fromName);
}

function fromName([name, value]: [string, unknown]): Setting {
  const json = value === null ? undefined : stringify(value);
  if (!json || json === 'null')
    throw TypeError(`The override of "${name}" has no value that JSON can hold.`);
  return { source: BY_NAME, path: [name], value: json };
}

function fromPlace(override: PortableOverride, index: number): Setting {
  if (!isPortable({ ...override }) || !kindOf(ALL_SOURCES, override.source)) {
    const example = "{ source: 'localStorage:flags', path: ['promo', 'active'], value: true }";
    throw TypeError(`Override ${index + 1} is not of the form ${example}.`);
  }
  return fromPortable(override);
}
