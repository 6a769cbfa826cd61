import { installHook } from '../early/install.ts';
import { prefixOf } from '../formats/source.ts';
import type { PageWindow } from '../sources/hook.ts';
import type { SourceKind } from '../sources/kind.ts';
import { guardsOf } from '../sources/kinds.ts';
import { applyChange } from './apply.ts';
import { listFrames } from './frames.ts';
import type { Change, Load, Page, Target } from './page.ts';
import { readPage } from './read.ts';

/** The store as both shells call it: directly in the overlay, by `eval` from the panel. */
export interface Store {
  read(frame: number): Page;
  /** Loads in the same step, while the tester's click still allows a new tab. */
  apply(target: Target, change: Change, load?: Load | null): void;
}

export function createStore(top: PageWindow, kinds: SourceKind[]): Store {
  return {
    read(frame) {
      const all = listFrames(top);
      const frames = all.filter((one) => one !== null);
      const win = frames[frame] ?? top;
      return {
        ...readPage(
          win,
          kinds,
          frames.filter((other) => other !== win),
        ),
        origin: top.location.origin,
        frames: frames.map(({ location }) => location.pathname),
        hasOtherFrames: all.includes(null),
      };
    },
    apply({ origin, frame }, change, load) {
      if (top.location.origin !== origin)
        throw Error('The page has changed, so nothing was applied.');
      const win = listFrames(top).filter(Boolean)[frame] ?? top;
      const dropped = applyChange(win, kinds, change, Date.now());
      if (load === 'tab') openHookedTab(win, kinds);
      else if (load) {
        for (const { prefix, beforeReload } of kinds) {
          const overrides = dropped.overrides.filter(({ source }) => prefixOf(source) === prefix);
          beforeReload?.(win, { ...dropped, overrides });
        }
        top.location.reload();
      }
    },
  };
}

/** A same-origin page takes over the window that `open` returns, with all that was put on it. */
function openHookedTab(win: PageWindow, kinds: SourceKind[]): void {
  // A `srcdoc` frame has no address of its own.
  const tab = win.open(
    win.location.host ? win.location.href : win.top?.location.href,
  ) as PageWindow | null;
  if (!tab) throw Error('Saved, but the new tab was blocked. Allow pop-ups and try again.');
  installHook(tab, 'tab', guardsOf(kinds));
}
