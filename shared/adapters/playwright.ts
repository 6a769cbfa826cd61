import { readFile } from 'node:fs/promises';
import { checkDecoded } from '../formats/import/decode.ts';
import { asMap, isString } from '../formats/json.ts';
import { COOKIE_NAME, parseCookie, printCookie } from '../formats/stored/cookie.ts';
import { fromPortable, parseExport, printExport } from '../formats/stored/portable.ts';
import { isOfClass } from '../page/realm.ts';
import { SERVER } from '../sources/published/publish.ts';
import type { Patience, TestPage } from './questions.ts';
import { originsIn } from './script/origins.ts';
import {
  expectOverrides as expectOnPage,
  type Options,
  type Override,
  type Overrides,
  overridesScript,
} from './testing.ts';

export { readFlags } from './testing.ts';
export { trackOverrides } from './tracking.ts';
export type { Override };

/** A Playwright page or browser context. */
interface PageOrContext {
  addInitScript(script: { content: string }): Promise<unknown>;
}

interface Cookie {
  name: string;
  value: string;
}

interface Context {
  cookies(urls?: string | string[]): Promise<Cookie[]>;
  addCookies(
    cookies: (Cookie & { url?: string; sameSite?: 'Lax'; expires?: number })[],
  ): Promise<unknown>;
}

/** For each page and context, whether the last call of `setOverrides` on it was an empty one. */
const isCleared = new WeakMap<object, boolean>();

const contextOf = (target: object): Context => Object(target).context?.() ?? target;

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
  const list: unknown = Array.isArray(given) ? given : asMap(given).overrides;
  const isEmpty = !Object.keys(Array.isArray(list) ? list : given).length;
  isCleared.set(target, isEmpty);
  const [context, origins] = [contextOf(target), originsIn(options) ?? []];
  if (isEmpty) await removeServerCookie(context, origins);
  else if (Array.isArray(list)) await setServerCookie(context, list, origins);
}

/** Waits until every override has reached the app. On timeout, rejects with each missed override and the reason. */
export async function expectOverrides(page: TestPage, options?: Patience): Promise<void> {
  const calls = [page, contextOf(page)].flatMap((target) => isCleared.get(target) ?? []);
  // With no overrides there is nothing to wait for, even on a blank or a closed page.
  if (!calls.length || calls.includes(false)) await expectOnPage(page, options);
}

const isPath = (value: unknown): value is string | URL =>
  isString(value) || isOfClass(value, 'URL');

/** No script runs before the first request, so the cookie that `flaglet/server` reads has to be there already. */
async function setServerCookie(
  context: Context,
  overrides: Override[],
  origins: string[],
): Promise<void> {
  const forServer = overrides.filter(({ source }) => source === SERVER).map(fromPortable);
  for (const url of forServer.length ? origins : []) {
    const present = (await context.cookies(url)).find(({ name }) => name === COOKIE_NAME);
    const others = Object.entries(parseCookie(present?.value ?? '')).map(([name, value]) =>
      fromPortable({ source: SERVER, path: [name], value }),
    );
    const value = printCookie([...others, ...forServer]) ?? '';
    await context.addCookies([{ name: COOKIE_NAME, value, url, sameSite: 'Lax' }]);
  }
}

/** Expires the cookie, since before Playwright 1.43 `clearCookies` takes no filter and would clear the app's too. */
async function removeServerCookie(context: Context, origins: string[]): Promise<void> {
  // A target need only have `addInitScript`, as a team's own wrapper of a page may.
  if (!context.cookies) return;
  const cookies = (await context.cookies(origins)).filter(({ name }) => name === COOKIE_NAME);
  await context.addCookies(cookies.map((cookie) => ({ ...cookie, expires: 1 })));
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
