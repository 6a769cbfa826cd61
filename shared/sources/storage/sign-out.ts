/** A sign-out's `localStorage.clear()` removes the app's keys, but must not lose the tester's overrides. */
import type { Hook, PageWindow } from '../../page/hook.ts';
import { adopt, asTexts, wrap } from '../../page/realm.ts';

/** `flaglet:defaults` is written by the app's `defineFlags`, so the app may remove it. */
const TESTERS_KEY = /^flaglet:(?!defaults)/;
/** This key reopens the overlay after a load. Overlays remove it with the hook unpaused, so `removeItem` must work. */
const VIEW_KEY = 'flaglet:view';

interface SignOut {
  isUnderWay(): boolean;
  /** Brings the keys back now, for a sign-in that follows in the same task. */
  end(): void;
}

/** Flaglet's keys are really removed, and put back in a microtask: the app may loop until storage is empty. */
export function keepThroughSignOut(win: PageWindow, hook: Hook, prototype: Storage): SignOut {
  const { setItem } = prototype;
  const away: [Storage, key: string, text: string][] = [];

  function bringBack(): void {
    try {
      for (const [storage, key, text] of away.splice(0)) {
        if (!(key in storage)) setItem.call(storage, key, text);
      }
    } catch {
      // Storage is full: the app has used the room that the keys left.
    }
  }

  function keep(storage: Storage, keys: string[]): void {
    if (hook.paused) return;
    // With no override to lose, a cleared localStorage stays as empty as the app has left it.
    const isKept = (key: string): boolean =>
      hook.overrides.size ? TESTERS_KEY.test(key) : key === VIEW_KEY;
    for (const key of keys.filter((one) => isKept(one) && one in storage)) {
      away.push([storage, key, storage[key]]);
      win.queueMicrotask(adopt(win, bringBack));
    }
  }

  wrap(prototype, 'clear', (clear, storage) => {
    keep(storage, Object.keys(storage));
    return clear.call(storage);
  });
  wrap(prototype, 'removeItem', (removeItem, storage, args) => {
    const [key] = asTexts(args, 1) ?? [];
    if (key && key !== VIEW_KEY) keep(storage, [key]);
    return removeItem.apply(storage, args);
  });
  return { isUnderWay: () => away.length > 0, end: bringBack };
}
