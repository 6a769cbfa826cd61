/** How the tester left Flaglet in one tab, and on one site. It is a convenience, so what cannot be read or written is let go. */
import { isMap, parse, stringify } from '../json.ts';
import type { PortableOverride } from './portable.ts';

export interface WindowPosition {
  side: 'left' | 'right';
  /** Pixels from that side, and from the top. */
  x: number;
  y: number;
}

export interface KeptEdit extends PortableOverride {
  /** It goes back to the app's value. */
  isReset?: boolean;
  warning?: string;
  from?: string;
  /** What was being typed, which is no value yet. */
  draft?: { text: string; error?: string };
}

/** What is not applied yet, in one frame of one site. */
export interface KeptEdits {
  /** Release 0.4 has none. */
  origin?: string;
  frame: string;
  staged: KeptEdit[];
  awaited: PortableOverride[];
  awaitedFrom: string;
}

export interface TabView {
  place?: WindowPosition;
  /** The frame last chosen. */
  frame?: string;
  /** Set for a load that Flaglet has caused: how the overlay is to come back. */
  reopen?: { query: string; onlyOverridden: boolean; isCollapsed: boolean };
  /** Names this tab's edits in the site's view. */
  editsId?: string;
  /** Release 0.4 keeps them here. */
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

/** What a new tab needs too, or what must have no stale copies: browsers copy sessionStorage into a tab that a page opens. */
export interface SiteView {
  place?: WindowPosition;
  /** The edits of overlays that are not open, by the `editsId` of their tabs. */
  edits?: Record<string, KeptEdits[] | undefined>;
}

/** Gives a function that reads the entry, after making any change. A newer version is left untouched, and reads as empty. */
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
