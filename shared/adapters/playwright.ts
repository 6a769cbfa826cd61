import { readFile } from 'node:fs/promises';
import { decodeFile } from '../formats/import/decode.ts';
import { isString, parse } from '../formats/json.ts';
import { parseExport, printExport } from '../formats/stored/portable.ts';
import { type Options, type Override, type Overrides, overridesScript } from './testing.ts';

export type { Override };

/** A Playwright page or browser context. */
interface Target {
  addInitScript(script: { content: string }): Promise<unknown>;
}

/**
 * Puts overrides in place before the first script of every later load.
 *
 * @param overrides Values by name, a list as "Copy as Playwright" gives it, or the path of an exported file.
 */
export async function setOverrides(
  target: Target,
  overrides: Overrides | string | URL,
  options: Options = {},
): Promise<void> {
  const isPath =
    isString(overrides) || Object.prototype.toString.call(overrides) === '[object URL]';
  const given = isPath ? await readExport(overrides as string | URL) : (overrides as Overrides);
  await target.addInitScript({ content: overridesScript(given, options) });
}

async function readExport(path: string | URL): Promise<Overrides> {
  const settings = parseExport(decodeFile(await readFile(path)), `The file ${path}`);
  return parse(printExport(settings)) as Overrides;
}
