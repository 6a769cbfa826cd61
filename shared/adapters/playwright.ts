import { readFile } from 'node:fs/promises';
import { checkDecoded } from '../formats/import/decode.ts';
import { asMap, isString } from '../formats/json.ts';
import { COOKIE_NAME, parseCookie, printCookie } from '../formats/stored/cookie.ts';
import { fromPortable, parseExport, printExport } from '../formats/stored/portable.ts';
import { isOfClass } from '../page/realm.ts';
import { SERVER } from '../sources/published/publish.ts';
import { originsIn } from './script/origins.ts';
import { type Options, type Override, type Overrides, overridesScript } from './testing.ts';

export { expectOverrides, readFlags } from './testing.ts';
export type { Override };

/** A Playwright page or browser context. */
interface PageOrContext {
  addInitScript(script: { content: string }): Promise<unknown>;
}

interface Context {
  cookies(url: string): Promise<{ name: string; value: string }[]>;
  addCookies(
    cookies: { name: string; value: string; url: string; sameSite: 'Lax' }[],
  ): Promise<unknown>;
}

/**
 * Puts overrides in place before the first script of every later load.
 *
 * @param overrides Values by name, a list as "Copy as Playwright" gives it, or the path of an exported file.
 */
export async function setOverrides(
  target: PageOrContext,
  overrides: Overrides | string | URL,
  options: Options = {},
): Promise<void> {
  const given = isPath(overrides) ? await readExport(overrides) : overrides;
  await target.addInitScript({ content: overridesScript(given, options) });
  await setServerCookie(target, given, originsIn(options) ?? []);
}

const isPath = (value: unknown): value is string | URL =>
  isString(value) || isOfClass(value, 'URL');

/** No script runs before the first request, so the cookie that `flaglet/server` reads has to be there already. */
async function setServerCookie(
  target: PageOrContext,
  overrides: Overrides,
  origins: string[],
): Promise<void> {
  const list: unknown = Array.isArray(overrides) ? overrides : asMap(overrides).overrides;
  const forServer = Array.isArray(list)
    ? list.filter(({ source }) => source === SERVER).map(fromPortable)
    : [];
  const context: Context = Object(target).context?.() ?? target;
  for (const url of forServer.length ? origins : []) {
    const present = (await context.cookies(url)).find(({ name }) => name === COOKIE_NAME);
    const others = Object.entries(parseCookie(present?.value ?? '')).map(([name, value]) =>
      fromPortable({ source: SERVER, path: [name], value }),
    );
    const value = printCookie([...others, ...forServer]) ?? '';
    await context.addCookies([{ name: COOKIE_NAME, value, url, sameSite: 'Lax' }]);
  }
}

const UTF_16: Record<number, string> = { 255: 'utf-16le', 254: 'utf-16be' };

async function readExport(path: string | URL): Promise<Overrides> {
  const bytes = await readFile(path);
  // Node has no `FileReader`, so the byte-order mark is read here.
  const text = new TextDecoder(UTF_16[bytes[0] ?? 0]).decode(bytes);
  checkDecoded(text);
  const overrides = parseExport(text, `The file ${path}`);
  return JSON.parse(printExport(overrides));
}
