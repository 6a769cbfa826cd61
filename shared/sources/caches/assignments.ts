import type { Source } from '../../formats/source.ts';
import { type CacheRule, type Hook, type PageWindow, whilePaused } from '../../page/hook.ts';
import { entriesOf } from '../storage/entries.ts';

/**
 * Nothing can intercept `localStorage.copy = …`, so overrides are taken out of such entries at `pagehide`. Returns
 * `rule`, wrapped to note which entries went through `setItem` and so are clean already.
 */
export function followAssignments(win: PageWindow, hook: Hook, rule: CacheRule): CacheRule {
  const readAll = (): ReturnType<typeof entriesOf> => {
    try {
      return entriesOf(win);
    } catch {
      // Blocked storage holds no copy.
      return [];
    }
  };
  /** The texts that are known to hold no override. */
  const clean = new Map<Source, string | null>(readAll().map(({ source, text }) => [source, text]));

  function write(entry: Source, text: string): string | null {
    const own = rule.write(entry, text);
    clean.set(entry, own);
    return own;
  }

  win.addEventListener('storage', (event) => {
    if (event.key) clean.set(`localStorage:${event.key}`, win.localStorage[event.key]);
  });
  win.addEventListener('pagehide', () => {
    for (const { source, storage, key, text } of readAll()) {
      const before = clean.get(source);
      // An entry that the tester has ticked is meant to hold its overrides.
      const own = text === before || hook.overrides.has(source) ? text : write(source, text);
      if (own && own !== text) whilePaused(hook, () => storage.setItem(key, own));
    }
  });
  return { read: rule.read, write };
}
