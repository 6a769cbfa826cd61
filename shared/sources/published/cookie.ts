import { stringify } from '../../formats/json.ts';
import { BEFORE_LOAD, type Override, type StoredOverride } from '../../formats/override.ts';
import {
  COOKIE_NAME,
  COOKIE_VERSION,
  findCookie,
  parseCookie,
  printCookie,
} from '../../formats/stored/cookie.ts';
import { checkVersion } from '../../formats/stored/versioned.ts';
import type { PageWindow } from '../../page/hook.ts';
import type { KeyValueStore, Write } from '../../page/transaction.ts';
import { SERVER } from './publish.ts';

const YEAR_IN_SECONDS = 31_536_000;

/** The write that makes the cookie carry just these overrides to the server. */
export function cookieWrite({ document, location }: PageWindow, overrides: Override[]): Write {
  const getItem = (): string | null => findCookie(document.cookie);
  const bake = (value: string, maxAge: number): void => {
    const secure = location.protocol === 'https:' ? ';Secure' : '';
    document.cookie = `${COOKIE_NAME}=${value};Path=/;SameSite=Lax;Max-Age=${maxAge}${secure}`;
  };
  const jar: KeyValueStore = {
    getItem,
    removeItem: () => bake('', 0),
    setItem(_name, value) {
      bake(value, YEAR_IN_SECONDS);
      if (getItem() !== value) throw Error('The browser blocks cookies on this page.');
    },
  };
  checkVersion(getItem()?.split('.')[0], 'The flaglet cookie', COOKIE_VERSION);
  return { store: jar, key: COOKIE_NAME, text: printCookie(overrides) };
}

/** The cookie outlives an app's `localStorage.clear()`, and the server goes on obeying it. */
export const cookieOverrides = ({ document }: PageWindow): StoredOverride[] =>
  Object.entries(parseCookie(findCookie(document.cookie) ?? '')).map(([name, value]) => ({
    source: SERVER,
    path: [name],
    value: stringify(value),
    original: null,
    at: BEFORE_LOAD,
    isRecovered: true,
  }));
