import type { Override } from '../formats/override.ts';
import type { Source } from '../formats/source.ts';
import type { OverridesRecord } from '../formats/stored/record.ts';
import type { SavedSet, SetChange, ShelfName } from '../formats/stored/shelf.ts';
import type { Stray } from '../formats/stored/strays.ts';
import type { Delivery } from '../page/hook.ts';
import type { FlagPlace } from '../places/model.ts';
import type { OutOfReach, Reading } from '../sources/kind.ts';

/** The link to the first tab. `held`: every load is hooked. `once`: only the first. `cut`: lost. `refused`: never. */
export type FirstTabState = 'held' | 'once' | 'cut' | 'refused';

/** What to look for beyond the listed flags. */
export interface Query {
  /** As the tester has typed it. */
  text: string;
  /** The names that a link or an import waits for. */
  names: string[];
}

/** All that the interface knows of a page. Plain data, so that it can cross into DevTools. */
export interface Snapshot {
  /** The tab cannot be read, as with `about:blank`, a PDF or the browser's settings. */
  isClosed?: boolean;
  origin: string;
  url: string;
  /** The overrides of a shared link that the page was opened with, still encoded. */
  link?: string;
  loadedAt: number;
  /** The frame that was read, and then all readable frames. The top page's name is empty. */
  frame: string;
  frames: string[];
  /** Set where the frame that was read has another origin than the tab. */
  frameOrigin?: string;
  /** The hosts of cross-origin frames, which only the panel reaches. */
  otherFrames?: string[];
  hook?: Delivery;
  /** The guards that started before the app. Release 0.1's hook does not say. */
  guards?: string[];
  /** The overrides that the hook saw the app get. Undefined where no hook can tell. */
  readKeys?: string[];
  firstTab?: FirstTabState;
  /** This tab brings the hook to another. */
  isFirstTab?: boolean;
  record: OverridesRecord;
  readings: Reading[];
  /** Readings from other same-origin frames, for overridden sources that this frame lacks. */
  elsewhere?: Reading[];
  /** The values that match the search or are pinned, listed or not. */
  found?: FlagPlace[];
  /** The search stopped at its limit. */
  hasMoreFound?: boolean;
  /** If the search found nothing to change: where the name does occur, such as in a script or a Map. */
  outOfReach?: OutOfReach;
  /** Markup and responses that are not listed, and hold several switches. */
  withSwitches?: Source[];
  /** The page has made a request of its own. */
  hasFetched?: boolean;
  /** The names that `<Feature>` and `useFlag` have asked for, and those given to `defineFlags`. */
  usedNames?: string[];
  declaredNames?: string[];
  /** Where overrides may have gone. */
  strays?: Stray[];
  /** Some stored strays are out of date: their places are now ticked, or no longer hold the override. */
  hasSpentStrays?: boolean;
  /** The sources that the tester could add. */
  suggestions: Source[];
  shelves: Partial<Record<ShelfName, SavedSet[]>>;
  problems: string[];
}

/** Everything in one change is stored, or none of it. */
export interface Change {
  /** The ids of overrides to remove. */
  drop?: string[] | 'all';
  set?: Override[];
  watch?: boolean;
  /** Stops watching, and keeps it from starting again automatically. */
  stopWatching?: boolean;
  addSource?: Source;
  forgetSource?: Source;
  /** A flag's name, for a source that sends only its hash. */
  addName?: string;
  /** Removes a source and its overrides, so that the app writes it afresh. */
  erase?: Source;
  shelve?: Shelving[];
  /** The change comes from the Reset all button, which also ends a pause or a bisect. */
  isResetAll?: boolean;
  /** The id of a stray's place, which is to get the app's own value. */
  putBack?: string;
  /** Forgets where overrides may have gone. */
  dismissStrays?: boolean;
  /** Keeps the present overrides for Undo. */
  undoable?: boolean;
  /** Takes a shared link's overrides out of the address. */
  clearLink?: boolean;
}

export interface Shelving extends SetChange {
  shelf: ShelfName;
}

export type Load = 'reload' | 'tab';

/** The page that a change is meant for. */
export interface TargetFrame {
  origin: string;
  frame: string;
}
