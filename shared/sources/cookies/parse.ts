import { toWords } from '../../formats/naming.ts';
import { COOKIE_NAME } from '../../formats/stored/cookie.ts';

/** Each cookie of a `document.cookie` as its name and its value. */
export const splitCookies = (header: string): { name: string; value: string }[] =>
  header
    .split('; ')
    .filter((cookie) => cookie.includes('='))
    .map((cookie) => ({
      name: cookie.slice(0, cookie.indexOf('=')),
      value: cookie.slice(cookie.indexOf('=') + 1),
    }));

const CUT_BY_BROWSER = /^ | $|[;\p{Cc}\p{Cs}]/u;

/** Whether the browser would store just this text as a cookie's value. */
export const canBeCookie = (text: string): boolean => !CUT_BY_BROWSER.test(text);

const SESSION_WORD =
  /sess|\bsid$|csrf|xsrf|login|remember|identity|secret|passw|credential|private|web ?hook|(token|key|\bpass|pwd|dsn|jwt|auth)s?\b/;

/** Whatever it holds, an edit would sign the tester out, or worse. */
export const isSession = (name: string): boolean =>
  SESSION_WORD.test(toWords(name)) || name === COOKIE_NAME;
