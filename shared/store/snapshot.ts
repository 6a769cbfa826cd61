import type { Override } from '../formats/override.ts';
import type { Source } from '../formats/source.ts';
import type { OverridesRecord } from '../formats/stored/record.ts';
import type { SavedSet, SetChange, ShelfName } from '../formats/stored/shelf.ts';
import type { Stray } from '../formats/stored/strays.ts';
import type { Delivery } from '../page/hook.ts';
import type { FlagPlace } from '../places/model.ts';
import type { OutOfReach, Reading } from '../sources/kind.ts';

/** Between a tab that Flaglet opened and the first tab. `once`: only its first load is hooked. `refused`: not even that. */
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
  /** It is no web page, or the browser keeps extensions out: `about:blank`, a PDF, the settings. */
  isClosed?: boolean;
  origin: string;
  url: string;
  /** The overrides of a shared link that the page was opened with, still encoded. */
  link?: string;
  loadedAt: number;
  /** The frame that was read, and all that could be. The top page's name is empty. */
  frame: string;
  frames: string[];
  /** Set where the frame that was read has another origin than the tab. */
  frameOrigin?: string;
  /** The hosts of its frames of other origins, which only the panel reaches. */
  otherFrames?: string[];
  hook?: Delivery;
  /** The guards that it brought, where it says. */
  guards?: string[];
  /** The overrides that the hook saw the app get. Undefined where no hook can tell. */
  readKeys?: string[];
  firstTab?: FirstTabState;
  /** This tab brings the hook to another. */
  isFirstTab?: boolean;
  record: OverridesRecord;
  readings: Reading[];
  /** Overridden sources that this frame lacks, as another has them. */
  elsewhere?: Reading[];
  /** The values that match the search or are pinned, listed or not. */
  found?: FlagPlace[];
  /** The search stopped at its limit. */
  hasMoreFound?: boolean;
  /** Where the name is, if the search found nothing that can be changed. */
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
  /** Others are still stored, though their entries no longer have the override. */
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
  /** Also keeps watching from coming by itself. */
  stopWatching?: boolean;
  addSource?: Source;
  forgetSource?: Source;
  /** A flag's name, for a source that sends only its hash. */
  addName?: string;
  /** Removes a source and its overrides, so that the app writes it afresh. */
  erase?: Source;
  shelve?: Shelving[];
  /** From the button of that name, which also ends a bisect. */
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
