import { builtIn } from './built-ins.ts';
import type { PageWindow } from './hook.ts';
import { adopt } from './realm.ts';

/**
 * Calls the listener as the document grows: the parser lets observers run before each script. Returns a function that
 * starts or stops observing. Call it again when the window gets a new document.
 */
export function followParser(
  win: PageWindow,
  listener: () => unknown,
): (state: { isNeeded: boolean }) => void {
  let observer: MutationObserver | undefined;
  return ({ isNeeded }) => {
    observer?.disconnect();
    if (!isNeeded) return;
    observer = new (builtIn(win, 'MutationObserver'))(adopt(win, listener));
    observer.observe(win.document, { subtree: true, childList: true, characterData: true });
  };
}
