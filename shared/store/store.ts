import { IS_COMPACT } from '../formats/compact.ts';
import { prefixOf } from '../formats/source.ts';
import type { PageWindow } from '../page/hook.ts';
import { guardsOf, type SourceKind } from '../sources/kind.ts';
import { applyChange } from './apply.ts';
import { firstTabStateOf, isFirstTab, openHookedTab } from './first-tab.ts';
import type { LookFurther } from './look-further.ts';
import { takeSnapshot } from './read.ts';
import type { Change, Load, Query, Snapshot, TargetFrame } from './snapshot.ts';
import type { ApplyOptions } from './write-change.ts';

/** The bookmarklet calls the store directly, and the extension by message. */
export interface Store {
  /** Reads the top page if there is no such frame. */
  read(frame: string, query?: Query): Snapshot;
  /** Reloads or opens a tab in the same call, while the tester's click still allows a pop-up. */
  apply(target: TargetFrame, change: Change, load?: Load | null): void;
}

export interface FrameAccess {
  find(top: PageWindow, frame: string): PageWindow | undefined;
  all(top: PageWindow): PageWindow[];
  read(
    top: PageWindow,
    frame: string,
    kinds: SourceKind[],
    readWindow: (win: PageWindow) => Snapshot,
  ): Snapshot;
}

/** What an edition lets the store reach. */
export interface StoreOptions extends ApplyOptions {
  sources: SourceKind[];
  /** If left out, only the top page is read and changed. */
  frames?: FrameAccess;
  /** If left out, a search only filters the list. */
  lookFurther?: LookFurther;
}

/** `onTabLoad` hears of each page that a new tab loads. */
export function createStore(
  top: PageWindow,
  options: StoreOptions,
  onTabLoad?: (tab: PageWindow) => void,
): Store {
  const { sources: kinds, lookFurther } = options;
  const frames = IS_COMPACT ? undefined : options.frames;
  const readWindow = (win: PageWindow, query?: Query): Snapshot => ({
    ...takeSnapshot(win, kinds, lookFurther, query),
    origin: top.location.origin,
    firstTab: firstTabStateOf(win),
    isFirstTab: isFirstTab(top),
  });
  return {
    read: (frame, query) =>
      frames?.read(top, frame, kinds, (win) => readWindow(win, query)) ?? readWindow(top, query),
    apply({ origin, frame }, change, load) {
      const win = frames ? frames.find(top, frame) : top;
      if (!win || top.location.origin !== origin)
        throw Error('The page has changed, so nothing was applied.');
      const dropped = applyChange(win, kinds, change, Date.now(), options);
      if (load === 'tab') {
        // A `srcdoc` frame has no address of its own.
        openHookedTab(
          top,
          (win.location.host ? win : top).location.href,
          guardsOf(kinds),
          onTabLoad,
        );
      } else if (load) {
        const { erase } = change;
        for (const { prefix, beforeReload } of kinds) {
          const overrides = dropped.overrides.filter(({ source }) => prefixOf(source) === prefix);
          // A frame's app may save as it unloads too.
          for (const each of frames?.all(top) ?? [top])
            beforeReload?.(
              each,
              { ...dropped, overrides },
              erase && prefixOf(erase) === prefix ? erase : undefined,
            );
        }
        top.location.reload();
      }
    },
  };
}
