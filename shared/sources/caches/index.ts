import type { Hook, PageWindow } from '../../page/hook.ts';
import { wrap } from '../../page/realm.ts';
import { followAssignments } from './assignments.ts';
import { type CachePolicy, guardDatabases } from './databases.ts';

const rulesByHook = new WeakMap<Hook, CachePolicy[]>();

export function addCachePolicy(win: PageWindow, hook: Hook, rule: CachePolicy): void {
  if (rulesByHook.get(hook)?.push(rule)) return;
  const rules = [rule];
  rulesByHook.set(hook, rules);

  /** No fault of ours may fail the app's read or write. */
  function through(
    text: string | null,
    step: (rule: CachePolicy, text: string | null) => string | null,
  ): string | null {
    try {
      return hook.paused ? text : rules.reduce((next, one) => step(one, next), text);
    } catch {
      return text;
    }
  }
  const all: Required<CachePolicy> = {
    read: (entry, text) => through(text, (one, next) => one.read(entry, next)),
    write: (entry, text, before) =>
      through(text, (one, next) =>
        next && one.isNeeded() ? one.write(entry, next, before) : next,
      ),
    isNeeded: () => rules.some((one) => one.isNeeded()),
    heldIn: (text) => rules.flatMap((one) => one.heldIn(text)),
    reaches: (entry) => rules.some((one) => one.reaches?.(entry)),
  };
  hook.caches = followAssignments(win, hook, all);
  guardDatabases(win, hook, all);

  // SDKs follow each other's caches from tab to tab.
  wrap(win.document.createEvent('StorageEvent'), 'newValue', (read, event) => {
    const text = read.call(event);
    return text && event.storageArea === win.localStorage
      ? all.read(`localStorage:${event.key}`, text)
      : text;
  });
}
