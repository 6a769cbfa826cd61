/** A cookie is known by its name, domain and path, and `document.cookie` tells only the name. */

import type { PageWindow } from '../../page/hook.ts';
import { sharedThroughEvent } from '../../page/realm.ts';

/** What `cookieStore` reveals. Firefox gives only the name and the value. */
interface Revealed {
  name?: string;
  domain?: string | null;
  path?: string;
  expires?: number | null;
  secure?: boolean;
  sameSite?: string;
  partitioned?: boolean;
}

const revealedIn = (win: PageWindow): { cookies: Revealed[] } =>
  sharedThroughEvent(win, 'flaglet:cookies', { cookies: [] });

/** Asks now, so that the answer is there by the time the tester applies. */
export function askForAttributes(win: PageWindow): void {
  const kept = revealedIn(win);
  // `cookieStore` is missing over plain HTTP.
  win.cookieStore?.getAll().then(
    (cookies) => Object.assign(kept, { cookies }),
    () => {},
  );
}

/** The attributes that the cookie may have, the likeliest first. */
export function possibleAttributes(win: PageWindow, name: string): string[] {
  const known = revealedIn(win).cookies.find((cookie) => cookie.name === name && cookie.path);
  const { hostname, pathname } = win.location;
  // The browser refuses a cookie with such a name unless it is `Secure`.
  const secure = /^__(Secure|Host)-/i.test(name);
  const labels = hostname.split('.');
  const domains = labels.map((_, index) => labels.slice(index).join('.'));
  const folders = [...pathname.matchAll(/\/|$/g)].flatMap(({ index }) => [
    pathname.slice(0, index),
    pathname.slice(0, index + 1),
  ]);
  const guesses = [null, ...domains].flatMap((domain) =>
    [...new Set(folders)].filter(Boolean).map((path) => ({ domain, path, secure })),
  );
  return (known ? [known, ...guesses] : guesses).map(printAttributes);
}

const printAttributes = ({
  domain,
  path,
  expires,
  secure,
  sameSite,
  partitioned,
}: Revealed): string =>
  [
    `Path=${path}`,
    domain && `Domain=${domain}`,
    expires && `Expires=${new Date(expires).toUTCString()}`,
    secure && 'Secure',
    sameSite && `SameSite=${sameSite}`,
    partitioned && 'Partitioned',
  ]
    .filter(Boolean)
    .join(';');
