import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { deliver, type Guard, type Hook, type PageWindow, whilePaused } from '../hook.ts';
import { remember } from '../learnt.ts';
import { onceWhen, wrap } from '../realm.ts';
import { overlayText } from '../text.ts';
import { type Sighting, valuesOf } from './jar.ts';
import { canBeCookie } from './parse.ts';

const COOKIE = /([^\s;=]+)=([^;]*)/g;

/** Keeps overrides in what the app reads, for cookies that it or its server sets again. */
export const guard: Guard = {
  name: 'cookies',
  start(win, hook) {
    function withOverrides(cookie: string, name: string, value: string): string {
      const source: Source = `cookie:${name}`;
      if (!hook.overrides.has(source)) return cookie;
      const { text } = overlayText(value, hook.overrides.get(source));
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
      for (const type of ['pagehide', 'visibilitychange'])
        win.addEventListener(type, () => whilePaused(hook, noteLastSightings));
    }

    const isNeeded = (): boolean =>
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
