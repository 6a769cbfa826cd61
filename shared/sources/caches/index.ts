import type { Hook, PageWindow } from '../../page/hook.ts';
import { wrap } from '../../page/realm.ts';
import { followAssignments } from './assignments.ts';
import { type CachePolicy, guardDatabases } from './databases.ts';

export function guardCaches(win: PageWindow, hook: Hook, rule: CachePolicy): void {
  /** No fault of ours may fail the app's read or write. */
  function through(text: string | null, edit: () => string | null): string | null {
    try {
      return hook.paused ? text : edit();
    } catch {
      return text;
    }
  }
  const all: CachePolicy = {
    read: (entry, text) => through(text, () => rule.read(entry, text)),
    write: (entry, text) => through(text, () => rule.write(entry, text)),
    reaches: rule.reaches,
  };
  hook.caches = followAssignments(win, hook, all);
  guardDatabases(win, all);

  // An SDK may take new flags from the `storage` event when another tab writes the cache.
  wrap(win.document.createEvent('StorageEvent'), 'newValue', (read, event) => {
    const text = read.call(event);
    return text && event.storageArea === win.localStorage
      ? all.read(`localStorage:${event.key}`, text)
      : text;
  });
}
