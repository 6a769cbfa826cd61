import { parseCookies } from '../cookies.ts';
import { isMap, type JsonMap, parse, stringify } from '../json.ts';
import type { Override } from '../override.ts';

export const COOKIE_NAME = 'flaglet';
export const COOKIE_VERSION = 1;

/** Browsers drop a cookie over 4,096 bytes without a word. */
const MAX_COOKIE_LENGTH = 4000;

export const findCookie = (header: string): string | null =>
  parseCookies(header).find(({ name }) => name === COOKIE_NAME)?.value ?? null;

export function printCookie(overrides: Override[]): string | null {
  if (!overrides.length) return null;
  const values = Object.fromEntries(overrides.map(({ path, value }) => [path[0], parse(value)]));
  const cookie = `${COOKIE_VERSION}.${encodeURIComponent(stringify(values))}`;
  if (cookie.length > MAX_COOKIE_LENGTH) {
    throw Error('The server overrides are too large for a cookie (4,000 bytes). Reset some.');
  }
  return cookie;
}

/** No values for a cookie that is malformed or of another version. */
export function parseCookie(cookie: string): JsonMap {
  const prefix = `${COOKIE_VERSION}.`;
  try {
    const values = parse(decodeURIComponent(cookie.slice(prefix.length)));
    return cookie.startsWith(prefix) && isMap(values) ? values : {};
  } catch {
    return {};
  }
}
