import { readFile } from 'node:fs/promises';
import { decodeFile } from '../formats/import/decode.ts';
import { stringify } from '../formats/json.ts';
import type { Setting } from '../formats/override.ts';
import { isSource } from '../formats/source.ts';
import {
  fromPortable,
  isPortable,
  type PortableOverride,
  parseExport,
} from '../formats/stored/portable.ts';

export type { PortableOverride as Override };

/** A Playwright page or browser context. */
interface Target {
  addInitScript(script: { content: string }): Promise<unknown>;
}

/**
 * Puts overrides in place before the first script of every later load.
 *
 * @param overrides A list, as "Copy as Playwright" gives it, or the path of an exported file.
 */
export async function setOverrides(
  target: Target,
  overrides: readonly PortableOverride[] | string | URL,
): Promise<void> {
  const settings = Array.isArray(overrides)
    ? overrides.map(toSetting)
    : parseExport(decodeFile(await readFile(overrides as string | URL)), `The file ${overrides}`);
  const script = await readFile(new URL('./playwright-page.js', import.meta.url), 'utf8');
  await target.addInitScript({
    content: `(() => {${script};flaglet.start(${stringify(settings)})})()`,
  });
}

function toSetting(override: PortableOverride, index: number): Setting {
  if (!isPortable({ ...override }) || !isSource(override.source)) {
    const example = "{ source: 'localStorage:flags', path: ['promo', 'active'], value: true }";
    throw TypeError(`Override ${index + 1} is not of the form ${example}.`);
  }
  return fromPortable(override);
}
