import type { PageWindow } from '../hook.ts';
import type { Keeper } from '../transaction.ts';
import { possibleAttributes } from './attributes.ts';
import { splitCookies } from './parse.ts';

export const valuesOf = ({ document }: PageWindow, name: string): string[] =>
  splitCookies(document.cookie).flatMap((cookie) => (cookie.name === name ? cookie.value : []));

/** Writes a cookie where it lies. A wrong guess at its domain or path makes a twin, which is removed at once. */
export function jarOf(win: PageWindow): Keeper {
  function bake(cookie: string): void {
    win.document.cookie = cookie;
  }
  const remove = (name: string, attributes: string): void =>
    bake(`${name}=;${attributes};Max-Age=0`);

  return {
    getItem: (name) => valuesOf(win, name)[0] ?? null,
    setItem(name, value) {
      if (value.includes(';')) throw Error(`The cookie ${name} cannot hold a semicolon.`);
      if (valuesOf(win, name).length > 1) throw Error(`There are several cookies named ${name}.`);
      for (const attributes of possibleAttributes(win, name)) {
        bake(`${name}=${value};${attributes}`);
        const values = valuesOf(win, name);
        if (values.length > 1) remove(name, attributes);
        else if (values[0] === value) return;
      }
      throw Error(`The browser refused the cookie ${name}. It may be over 4,096 bytes.`);
    },
    removeItem(name) {
      for (const attributes of possibleAttributes(win, name)) remove(name, attributes);
    },
  };
}
