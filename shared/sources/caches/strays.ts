/** Where an override may have gone that no reset can reach. The tester is told, until they dismiss it. */
import type { Hook, PageWindow } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';

const MAX_STRAYS = 50;

/** Each is told once in a load, so that a dismissal holds while the app goes on writing. */
const toldByHook = new WeakMap<Hook, Set<string>>();

/** `flags` are the ids of overrides, and `where` is in a tester's words. */
export function noteStrays(win: PageWindow, hook: Hook, flags: string[], where: string): void {
  const told = toldByHook.get(hook) ?? new Set();
  toldByHook.set(hook, told);
  for (const key of flags.map((flag) => `${where}\n${flag}`)) {
    if (told.has(key) || told.size >= MAX_STRAYS) continue;
    told.add(key);
    remember(win, hook, (record) => {
      const strays = Object.entries({ ...record.strays, [key]: where });
      record.strays = Object.fromEntries(strays.slice(-MAX_STRAYS));
    });
  }
}
