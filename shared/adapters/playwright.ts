import { readFile } from 'node:fs/promises';
import { decodeFile } from '../formats/import/decode.ts';
import { stringify } from '../formats/json.ts';
import type { Setting } from '../formats/override.ts';
import {
  fromPortable,
  isPortable,
  type PortableOverride,
  parseExport,
} from '../formats/stored/portable.ts';
import { ALL_SOURCES } from '../sources/all.ts';
import { kindOf } from '../sources/kinds.ts';
import { originsIn } from './playwright-origins.ts';
import pageScript from './playwright-page.ts?script-text';

export type { PortableOverride as Override };

/** A Playwright page or browser context. */
interface Target {
  addInitScript(script: { content: string }): Promise<unknown>;
}

interface Options {
  /**
   * The only origins that get the overrides, framed or not. A URL stands for its origin.
   * By default: the top page, whatever its origin, and its frames of that origin.
   */
  origin?: string | URL | readonly (string | URL)[] | undefined;
}

/**
 * Puts overrides in place before the first script of every later load.
 *
 * @param overrides A list, as "Copy as Playwright" gives it, or the path of an exported file.
 */
export async function setOverrides(
  target: Target,
  overrides: readonly PortableOverride[] | string | URL,
  options: Options = {},
): Promise<void> {
  const origins = originsIn(options);
  const settings = Array.isArray(overrides)
    ? overrides.map(toSetting)
    : parseExport(decodeFile(await readFile(overrides as string | URL)), `The file ${overrides}`);
  await target.addInitScript({
    content: `(() => {${pageScript};flaglet.start(${stringify(settings)}, ${stringify(origins)})})()`,
  });
}

function toSetting(override: PortableOverride, index: number): Setting {
  if (!isPortable({ ...override }) || !kindOf(ALL_SOURCES, override.source)) {
    const example = "{ source: 'localStorage:flags', path: ['promo', 'active'], value: true }";
    throw TypeError(`Override ${index + 1} is not of the form ${example}.`);
  }
  return fromPortable(override);
}
