import type { Raw } from '../formats/json.ts';
import type { Setting } from '../formats/override.ts';
import type { Source } from '../formats/source.ts';
import type { OverridesRecord } from '../formats/stored/record.ts';
import type { SavedSet, ShelfName } from '../formats/stored/shelf.ts';
import type { Delivery } from '../sources/hook.ts';

/** Why the hook cannot be sure of a global. */
export type Obstacle = 'redefined' | 'unread';

/** One source as JSON. */
export interface Reading {
  source: Source;
  /** What the app gets now. */
  seen: Raw;
  /** What it would get with no overrides, unless that follows from the record. */
  own?: Raw;
  /** Why it could not be read. */
  problem?: string;
  obstacle?: Obstacle;
}

/** All that the interface knows of a page. Plain data, so that it can cross into DevTools. */
export interface Page {
  origin: string;
  url: string;
  /** The overrides of a shared link that the page was opened with, still encoded. */
  link?: string;
  loadedAt: number;
  /** The paths of the page and its same-origin frames. */
  frames: string[];
  hook?: Delivery;
  record: OverridesRecord;
  readings: Reading[];
  shelves: Record<ShelfName, SavedSet[]>;
  problems: string[];
}

/** Everything in one change is stored, or none of it. */
export interface Change {
  /** The ids of overrides to remove. */
  drop?: string[] | 'all';
  set?: Setting[];
  watch?: boolean;
  addSource?: Source;
  forgetSource?: Source;
  /** Removes the `flags` entry, so that the app writes it afresh. */
  reseed?: boolean;
  /** Saves sets under their names, or removes those with null settings. */
  shelve?: [shelf: ShelfName, name: string, settings: Setting[] | null][];
  /** Keeps the present overrides for Undo. */
  undoable?: boolean;
  /** Takes a shared link's overrides out of the address. */
  clearLink?: boolean;
}

export type Load = 'reload' | 'tab';

/** The page that a change is meant for. */
export interface Target {
  origin: string;
  frame: number;
}
