import type { PageWindow } from '../shared/page/hook.ts';
import { createStore } from '../shared/store/store.ts';
import type { Edition } from '../shared/ui/edition.ts';
import { poll } from '../shared/ui/port.ts';
import { type Overlay, reopenOverlay, toggleOverlay } from './overlay.ts';

/** An overlay that calls the store directly, and reopens in any tab that it opens. */
export function overlayFor(
  win: PageWindow,
  edition: Edition,
  createMover?: Overlay['createMover'],
): Overlay {
  function reopenIn(tab: PageWindow): void {
    const reopen = (): void => reopenOverlay(overlayFor(tab, edition, createMover));
    if (tab.document.readyState === 'loading')
      tab.document.addEventListener('DOMContentLoaded', reopen);
    else reopen();
  }
  const store = createStore(win, edition, reopenIn);
  return {
    win,
    edition,
    createMover,
    port: {
      read: async (frame, query) => store.read(frame, query),
      apply: async (target, change, load) => store.apply(target, change, load),
      subscribe: (listener, signal) => poll(win, listener, signal),
    },
  };
}

/** What a click on the bookmark does. */
export function start(edition: Edition, createMover?: Overlay['createMover']): void {
  // Leave the bundle's top-level stack frame: any stack trace through it makes the engine parse the bundle again.
  queueMicrotask(() => toggleOverlay(overlayFor(window, edition, createMover)));
}
