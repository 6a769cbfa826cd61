import { prefixOf, type Source } from '../../formats/source.ts';
import { deliver, type Guard } from '../hook.ts';
import { onceWhen, wrap } from '../realm.ts';
import { overlayText } from '../text.ts';

const COOKIE = /([^\s;=]+)=([^;]*)/g;

/** Keeps overrides in what the app reads, for cookies that it or its server sets again. */
export const guard: Guard = {
  name: 'cookies',
  start(win, hook) {
    function withOverrides(cookie: string, name: string, value: string): string {
      const source: Source = `cookie:${name}`;
      if (!hook.overrides.has(source)) return cookie;
      deliver(hook, source);
      return `${name}=${overlayText(value, hook.overrides.get(source)).text}`;
    }
    return onceWhen(
      () => [...hook.overrides.keys()].some((source) => prefixOf(source) === 'cookie'),
      () =>
        wrap(win.Document.prototype, 'cookie', (read, document) => {
          const header = read.call(document) as string;
          return hook.paused ? header : header.replace(COOKIE, withOverrides);
        }),
    );
  },
};
