import { prefixOf } from '../formats/source.ts';
import type { PageWindow } from '../sources/hook.ts';
import type { SourceKind } from '../sources/kind.ts';
import { guardsOf } from '../sources/kinds.ts';
import { applyChange } from './apply.ts';
import { isFirstTab, openHookedTab, tieOf } from './first-tab.ts';
import { listFrames } from './frames.ts';
import type { Change, Load, Page, Target } from './page.ts';
import { readPage } from './read.ts';

/** The store as the shells call it: directly from the bookmarklet, and by message from the extension. */
export interface Store {
  /** Reads the top page if there is no such frame. */
  read(frame: string): Page;
  /** Loads in the same step, while the tester's click still allows a new tab. */
  apply(target: Target, change: Change, load?: Load | null): void;
}

/** `onTabLoad` hears of each page that a new tab loads. */
export function createStore(
  top: PageWindow,
  kinds: SourceKind[],
  onTabLoad?: (tab: PageWindow) => void,
): Store {
  return {
    read(frame) {
      const { own, hasOthers } = listFrames(top);
      const win = own.get(frame) ?? top;
      return {
        ...readPage(
          win,
          kinds,
          [...own.values()].filter((other) => other !== win),
        ),
        origin: top.location.origin,
        frame: own.has(frame) ? frame : '',
        frames: [...own.keys()],
        hasOtherFrames: hasOthers,
        tie: tieOf(win),
        isFirstTab: isFirstTab(top),
      };
    },
    apply({ origin, frame }, change, load) {
      const win = listFrames(top).own.get(frame);
      if (!win || top.location.origin !== origin)
        throw Error('The page has changed, so nothing was applied.');
      const dropped = applyChange(win, kinds, change, Date.now());
      if (load === 'tab') {
        // A `srcdoc` frame has no address of its own.
        openHookedTab(
          top,
          (win.location.host ? win : top).location.href,
          guardsOf(kinds),
          onTabLoad,
        );
      } else if (load) {
        for (const { prefix, beforeReload } of kinds) {
          const overrides = dropped.overrides.filter(({ source }) => prefixOf(source) === prefix);
          beforeReload?.(win, { ...dropped, overrides });
        }
        top.location.reload();
      }
    },
  };
}
