/** How the tester left Flaglet in one tab, and on one site. Only a convenience, so storage errors are ignored. */
import { isMap, parse, stringify } from '../json.ts';
import type { Source } from '../source.ts';
import type { PortableOverride } from './portable.ts';

export interface WindowPosition {
  side: 'left' | 'right';
  /** Pixels from that side, and from the top. */
  x: number;
  y: number;
}

export interface KeptOverride extends PortableOverride {
  /** As in a shelf's set. */
  skipsRecords?: Source[];
}

export interface KeptEdit extends KeptOverride {
  /** The edit is a reset to the own value. */
  isReset?: boolean;
  warning?: string;
  from?: string;
  /** Text in the field that is not a valid value yet. */
  draft?: { text: string; error?: string };
}

/** What is not applied yet, in one frame of one site. */
export interface KeptEdits {
  /** Absent in what release 0.4 stored. */
  origin?: string;
  frame: string;
  staged: KeptEdit[];
  awaited: KeptOverride[];
  awaitedFrom: string;
}

export interface TabView {
  place?: WindowPosition;
  /** The frame last chosen. */
  frame?: string;
  /** Set for a load that Flaglet has caused: how the overlay is to come back. */
  reopen?: { query: string; onlyOverridden: boolean; isCollapsed: boolean };
  /** The key of this tab's edits in `SiteView.edits`. */
  editsId?: string;
  /** Where release 0.4 keeps the edits. */
  edits?: KeptEdits;
  /** The fingerprint of the link that was last staged, and the time of that load. */
  link?: string;
  /** The link that `overlay.js` saw this tab come with, which a sign-in would lose. */
  arrivalLink?: string;
  /** The load, and the history entries, whose links have been applied or discarded. */
  spentLinks?: unknown[];
  /** In a tab that Flaglet opened: whether the hook has ever come with a load. */
  tab?: 'opening' | 'hooked';
  /** The last change removed a damaged record, and with it the app's own values. */
  hadDamagedRecord?: boolean;
  /** The first tab was too late for a later load, though it was waiting for it. */
  missesReloads?: boolean;
}

/** For what new tabs need too, and what must not be duplicated: a tab that a page opens gets a copy of sessionStorage. */
export interface SiteView {
  place?: WindowPosition;
  /** The edits of overlays that are not open, by the `editsId` of their tabs. */
  edits?: Record<string, KeptEdits[] | undefined>;
}

/** Returns a function that merges in any `change` and reads the entry. A newer version is untouched and reads as empty. */
const viewIn =
  <View>(area: 'sessionStorage' | 'localStorage', key: string) =>
  (win: Window, change?: View): Partial<View> => {
    try {
      const storage = win[area];
      const stored = parse(storage.getItem(key));
      if (isMap(stored) && stored.version !== 1) return {};
      const view = { version: 1, ...(stored as View), ...change };
      const text = stringify(view);
      if (change && text === '{"version":1}') storage.removeItem(key);
      else if (change) storage.setItem(key, text);
      return view;
    } catch {
      return {};
    }
  };

export const tabView = viewIn<TabView>('sessionStorage', 'flaglet:view');
export const siteView = viewIn<SiteView>('localStorage', 'flaglet:site-view');
