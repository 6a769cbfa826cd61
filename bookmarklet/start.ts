import type { PageWindow } from '../shared/page/hook.ts';
import { createStore } from '../shared/store/store.ts';
import type { Edition } from '../shared/ui/edition.ts';
import { poll } from '../shared/ui/port.ts';
import { type Overlay, reopenOverlay, toggleOverlay } from './overlay.ts';

/** What a click on the bookmark does. */
export function start(edition: Edition, drag?: Overlay['drag']): void {
  function overlayFor(win: PageWindow): Overlay {
    const store = createStore(win, edition, reopenIn);
    return {
      win,
      edition,
      drag,
      port: {
        read: async (frame, query) => store.read(frame, query),
        apply: async (target, change, load) => store.apply(target, change, load),
        subscribe: (listener, signal) => poll(win, listener, signal),
      },
    };
  }

  function reopenIn(tab: PageWindow): void {
    const reopen = (): void => reopenOverlay(overlayFor(tab));
    if (tab.document.readyState === 'loading')
      tab.document.addEventListener('DOMContentLoaded', reopen);
    else reopen();
  }

  // Off the bundle's own frame: for any stack trace through that, the engine parses it all again.
  queueMicrotask(() => toggleOverlay(overlayFor(window)));
}
