/** How the tester left Flaglet in one tab. It is a convenience, so what cannot be read or written is let go. */
import { isMap, parse, stringify } from '../json.ts';
import type { PortableOverride } from './portable.ts';

const VIEW_KEY = 'flaglet:view';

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
}

export interface ViewState {
  place?: WindowPosition;
  /** The frame last chosen. */
  frame?: string;
  /** Set for a load that Flaglet has caused: how the overlay is to come back. */
  reopen?: { query: string; onlyOverridden: boolean; isCollapsed: boolean };
  /** Edits that are not applied yet, so that they outlast a load. */
  edits?: {
    frame: string;
    staged: KeptEdit[];
    awaited: PortableOverride[];
    awaitedFrom: string;
  };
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

interface Owner {
  sessionStorage: Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;
}

/** Makes any change first. A newer version is left untouched, and reads as empty. */
export function tabView(owner: Owner, change?: ViewState): ViewState {
  try {
    const storage = owner.sessionStorage;
    const stored = parse(storage.getItem(VIEW_KEY));
    if (isMap(stored) && stored.version !== 1) return {};
    const view = { version: 1, ...(stored as ViewState), ...change };
    const text = stringify(view);
    if (change && text === '{"version":1}') storage.removeItem(VIEW_KEY);
    else if (change) storage.setItem(VIEW_KEY, text);
    return view;
  } catch {
    return {};
  }
}
