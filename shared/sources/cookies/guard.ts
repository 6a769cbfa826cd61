import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { decodeText, encodeLike } from '../../formats/url-text.ts';
import { deliver, type Guard, type Hook, type PageWindow, whilePaused } from '../hook.ts';
import { remember } from '../learnt.ts';
import { onceWhen, wrap } from '../realm.ts';
import { overlayText } from '../text.ts';
import { type Sighting, valuesOf } from './jar.ts';
import { canBeCookie } from './parse.ts';

const COOKIE = /([^\s;=]+)=([^;]*)/g;
const FIRST_PAIR = /^([^;=]*)=([^;]*)/;

function throughCaches(spelled: string, rule: (text: string) => string | null | undefined): string {
  const text = decodeText(spelled);
  const next = rule(text) ?? text;
  return next === text ? spelled : encodeLike(next, spelled);
}

/** Keeps overrides in what the app reads, for cookies that it or its server sets again. */
export const guard: Guard = {
  name: 'cookies',
  start(win, hook) {
    function withOverrides(cookie: string, name: string, value: string): string {
      const source: Source = `cookie:${name}`;
      const cached = throughCaches(value, (text) => hook.caches?.read(source, text));
      if (!hook.overrides.has(source)) return `${name}=${cached}`;
      const { text } = overlayText(cached, hook.overrides.get(source));
      if (!canBeCookie(text)) return cookie;
      deliver(hook, source);
      return `${name}=${text}`;
    }

    /** A reset from a page that cannot see a cookie starts from this. */
    function noteLastSightings(): void {
      for (const [key, last] of Object.entries(hook.record.cookies ?? {})) {
        const [text] = valuesOf(win, nameOf(key as Source));
        if (last && text !== undefined && text !== last.text)
          rememberCookie(win, hook, key as Source, { ...last, text });
      }
    }

    function guardCookies(): void {
      wrap(win.document, 'cookie', (read, document) => {
        const header = read.call(document) as string;
        return hook.paused ? header : header.replace(COOKIE, withOverrides);
      });
      const takeOut = (_pair: string, name: string, value: string): string =>
        `${name}=${throughCaches(value, (text) => hook.caches?.write(`cookie:${name.trim()}`, text))}`;
      wrap(
        win.document,
        'cookie',
        (write, document, [line]) => write.call(document, `${line}`.replace(FIRST_PAIR, takeOut)),
        'set',
      );
      for (const type of ['pagehide', 'visibilitychange'])
        win.addEventListener(type, () => whilePaused(hook, noteLastSightings));
    }

    const isNeeded = (): boolean =>
      hook.record.watch ||
      [...hook.overrides.keys()].some((source) => prefixOf(source) === 'cookie');
    return onceWhen(isNeeded, guardCookies);
  },
};

export function rememberCookie(
  win: PageWindow,
  hook: Hook | undefined,
  source: Source,
  cookie: Sighting,
): void {
  remember(win, hook, (record) => {
    record.cookies = { ...record.cookies, [source]: cookie };
  });
}
