import { type Cookie, editCookies } from '../../formats/cookies.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { decodeText, encodeLike } from '../../formats/url-text.ts';
import { type Guard, type Hook, type PageWindow, whilePaused } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';
import { adopt, onceWhen, wrap } from '../../page/realm.ts';
import { giveText, isInUse, URL_ENCODED } from '../text.ts';
import { type StoredCookie, valuesOf } from './jar.ts';
import { canBeCookie, isSessionCookie } from './rules.ts';

const AS_COOKIE = { encoding: URL_ENCODED, canHold: canBeCookie, reach: { isForNamesOnly: true } };

function throughCaches(spelled: string, rule: (text: string) => string | null | undefined): string {
  const text = decodeText(spelled);
  const next = rule(text) ?? text;
  return next === text ? spelled : encodeLike(next, spelled);
}

/** Keeps overrides in what the app reads, for cookies that it or its server sets again. */
export const guard: Guard = {
  name: 'cookies',
  start(win, hook) {
    function read({ name, value }: Cookie): string {
      const source: Source = `cookie:${name}`;
      const own = throughCaches(value, (text) => hook.caches?.read(source, text));
      // Passing `overrides` keeps a test's names from being looked for in a session cookie.
      const overrides = isSessionCookie(name) ? (hook.overrides.get(source) ?? []) : undefined;
      return giveText(hook, source, own, { ...AS_COOKIE, overrides });
    }

    /** Notes each overridden cookie's latest value, for a reset from a page outside the cookie's path. */
    function noteLastValues(): void {
      for (const [key, last] of Object.entries(hook.record.cookies ?? {})) {
        const [text] = valuesOf(win, nameOf(key as Source));
        if (last && text !== undefined && text !== last.text)
          rememberCookie(win, hook, key as Source, { ...last, text });
      }
    }

    function guardCookies(): void {
      wrap(win.document, 'cookie', (get, document) => {
        const header = get.call(document);
        return hook.paused ? header : editCookies(header, read);
      });
      const readItem = (item: CookieListItem | null): unknown =>
        item &&
        Object.assign(item, { value: read({ name: item.name ?? '', value: item.value ?? '' }) });
      const readItems = adopt(win, (found: CookieListItem | CookieListItem[] | null) =>
        Array.isArray(found) ? found.map(readItem) : readItem(found),
      );
      for (const method of ['get', 'getAll'] as const) {
        wrap(win.cookieStore, method, (get, store, args) => {
          const found = get.apply(store, args);
          return hook.paused ? found : found.then(readItems);
        });
      }
      function write({ name, value }: Cookie): string {
        const source: Source = `cookie:${name}`;
        const own = throughCaches(value, (text) => hook.caches?.write(source, text));
        // Write only stored overrides: a reset would not know to take a found follower out of the cookie.
        const overrides = hook.overrides.get(source)?.filter(({ isFound }) => !isFound) ?? [];
        return own && giveText(hook, source, own, { ...AS_COOKIE, overrides, isRead: false });
      }
      wrap(
        win.document,
        'cookie',
        (set, document, [line]) =>
          set.call(document, hook.paused ? line : editCookies(`${line}`, write, 1)),
        'set',
      );
      for (const type of ['pagehide', 'visibilitychange'])
        win.addEventListener(type, () => whilePaused(hook, noteLastValues));
    }

    return onceWhen(() => isInUse(hook, 'cookie'), guardCookies);
  },
};

export function rememberCookie(
  win: PageWindow,
  hook: Hook | undefined,
  source: Source,
  cookie: StoredCookie,
): void {
  remember(win, hook, (record) => {
    record.cookies = { ...record.cookies, [source]: cookie };
  });
}
