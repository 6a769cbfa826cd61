import { parseCookies } from '../../formats/cookies.ts';
import type { Source } from '../../formats/source.ts';
import { decodeText } from '../../formats/url-text.ts';
import type { PageWindow } from '../../page/hook.ts';
import type { KeyValueStore } from '../../page/transaction.ts';
import { possibleAttributes } from './attributes.ts';
import { canBeCookie, isSessionCookie } from './rules.ts';

/** A cookie's value, with attributes such as `Path=/shop;Secure`. */
export interface StoredCookie {
  text: string;
  attributes: string;
}

export const valuesOf = ({ document }: PageWindow, name: string): string[] =>
  parseCookies(document.cookie).flatMap((cookie) => (cookie.name === name ? cookie.value : []));

function bake({ document }: PageWindow, name: string, { text, attributes }: StoredCookie): void {
  if (!canBeCookie(text)) {
    throw Error(
      `The cookie ${name} cannot hold a semicolon, a line break, or a space at either end.`,
    );
  }
  document.cookie = `${name}=${text};${attributes}`;
}

const remove = (win: PageWindow, name: string, attributes: string): void =>
  bake(win, name, { text: '', attributes: `${attributes};Max-Age=0` });

/** Rewrites a cookie in place. A wrong guess at its domain or path makes a second cookie, which is removed at once. */
export function jarOf(win: PageWindow, onWrite: (cookie: StoredCookie) => void): KeyValueStore {
  return {
    getItem: (name) => valuesOf(win, name)[0] ?? null,
    setItem(name, text) {
      if (valuesOf(win, name).length > 1) throw Error(`There are several cookies named ${name}.`);
      for (const attributes of possibleAttributes(win, name)) {
        bake(win, name, { text, attributes });
        const values = valuesOf(win, name);
        if (values.length > 1) remove(win, name, attributes);
        else if (values[0] === text) return onWrite({ text, attributes });
      }
      throw Error(`The browser refused the cookie ${name}. It may be over 4,096 bytes.`);
    },
    removeItem(name) {
      for (const attributes of possibleAttributes(win, name)) remove(win, name, attributes);
    },
  };
}

/** For a cookie under another path, which a page can write but not read. */
export function jarOfOtherPath(
  win: PageWindow,
  last: StoredCookie,
  onWrite: (cookie: StoredCookie) => void,
): KeyValueStore {
  const { attributes } = last;
  return {
    getItem: () => last.text,
    setItem(name, text) {
      bake(win, name, { text, attributes });
      // If this page can see the cookie now, the app had deleted it and our write has revived it.
      if (valuesOf(win, name).length) remove(win, name, attributes);
      else onWrite({ text, attributes });
    },
    removeItem: (name) => remove(win, name, attributes),
  };
}

/** Every cookie but session cookies, each with its decoded text. */
export const cookieTexts = (win: PageWindow): [Source, string][] =>
  parseCookies(win.document.cookie)
    .filter(({ name }) => !isSessionCookie(name))
    .map(({ name, value }) => [`cookie:${name}`, decodeText(value)]);
