import { toWords } from '../../formats/naming.ts';
import { COOKIE_NAME } from '../../formats/stored/cookie.ts';

const CUT_BY_BROWSER = /^ | $|[;\p{Cc}\p{Cs}]/u;

/** Whether the browser would store just this text as a cookie's value. */
export const canBeCookie = (text: string): boolean => !CUT_BY_BROWSER.test(text);

const SESSION_WORD =
  /\bsess|sess(ion|id)|\bsid$|csrf|xsrf|login|remember|identity|secret|passw|credential|private|web ?hook|(token|key|\bpass|pwd|dsn|jwt|auth)s?\b/;

/** Cookies such as `sid` or `csrf_token` are never edited: that would sign the tester out, or worse. */
export const isSessionCookie = (name: string): boolean =>
  SESSION_WORD.test(toWords(name)) || name === COOKIE_NAME;
