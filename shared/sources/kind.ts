/** A kind of source, as the store, the hook and the interface see it. They know no kind by name. */

import type { Listing } from '../formats/flag.ts';
import type { JsonMap, Raw } from '../formats/json.ts';
import type { Override, Place, StoredOverride } from '../formats/override.ts';
import { readValues } from '../formats/patch.ts';
import { prefixOf, type Source } from '../formats/source.ts';
import type { OverridesRecord } from '../formats/stored/record.ts';
import type { Delivery, Guard, Hook, PageWindow } from '../page/hook.ts';
import type { Write } from '../page/transaction.ts';
import type { ListedFlag, PlaceTraits } from '../places/model.ts';

export interface SourceKind extends InPage, InInterface, PlaceTraits {
  /** The part of a source before the colon, such as `cookie`. */
  prefix: string;
  /** What an override needs at every load. If unset, the override is written into the source and stays. */
  needs?: 'hook' | 'watch';
  /**
   * `stored`: an override is in a reading as soon as it is applied, and so can be judged before a reload. `as read`: a
   * reading shows only what the app has really got, so In effect needs no noted read.
   */
  readings?: 'stored' | 'as read';
  /** Each tab has its own sources, as with sessionStorage. */
  isPerTab?: boolean;
}

/** What the store and the hook ask. */
interface InPage {
  guard?: Guard;
  /** The sources that may hold flags. Those in the record are read whether found or not. */
  find(page: Page): Source[];
  read(source: Source, page: Page): Reading | undefined;
  /** All the kind's sources, flags or not, each with its text or its live value. For a search by name. */
  contents?(page: Page): [Source, unknown][];
  /** What the app has asked for and not found, each as one flag. For a search too. */
  absent?(page: Page): ListedFlag[];
  /** Where a searched name occurs that no override can reach, such as in a script's code. */
  outOfReach?(page: Page, matches: (text: string) => boolean): OutOfReach | undefined;
  /** For a kind that a tester can add by name: the names that the page has. */
  suggest?(page: Page): string[];
  /** Overrides that are in force although the record has lost them. */
  recover?(win: PageWindow): StoredOverride[];
  /** What to store for a change, beyond the record itself. */
  write?(transaction: Transaction): Write[];
  /** Called with the overrides and any source that a change has removed, just before the page reloads. */
  beforeReload?(win: PageWindow, dropped: OverridesRecord, erased?: Source): void;
}

/** What the interface asks. It may run in DevTools, and so these have no page to look at. */
interface InInterface {
  title(name: string): string;
  /** What a source is, in a tester's words, such as “Saved in a cookie”. */
  about?(name: string): string | undefined;
  /** Where the kind looks, such as “cookies”. Shown when no flags are found. */
  looksIn?: string;
  /** The source with no overrides, for a kind that works that out from the record. */
  restore?(reading: Reading, record: OverridesRecord): Raw;
  /** Throws the reason for passing over a source that looks promising. */
  list(source: Source, own: Raw, record: OverridesRecord): Listing;
  /** The kind's sources hold nothing but flags, so they are listed first. */
  holdsOnlyFlags?: boolean;
  /** Whether a source may be a library's settings, whose switches are no flags. */
  mayBeFromLibrary?(source: Source): boolean;
  /** Whether a name in a test is sure to reach what the source lists. */
  isReachedByName?(source: Source): boolean;
  /** Reads the values at the overrides' places, for a kind whose paths are not plain paths into its JSON. */
  valuesAt?(raw: Raw, overrides: Override[]): Raw[];
  /** Why the app is not getting an override, or nothing if it is. By default, `whyNotGiven`. */
  whyNot?(facts: OverrideFacts): Reason | undefined;
  /** Tidies the name of a source that the tester adds: `window.config` gives `config`. Throws if it is not allowed. */
  toName?(typed: string): string;
}

export type OutOfReach = 'script' | 'map' | 'property';

export interface Page {
  win: PageWindow;
  record: OverridesRecord;
  hook?: Hook;
}

/** One source as JSON. Plain data, so that it can cross into DevTools. */
export interface Reading {
  source: Source;
  /** What the app gets now. */
  seen: Raw;
  /** What the app would get with no overrides, where that differs and is known. */
  own?: Raw;
  /** Why the source could not be read. */
  problem?: string;
  /** What may keep the source's overrides from the app, for the kind's `whyNot` to weigh. */
  obstacle?: Reason;
  /** The places in other sources that hold these flags, and so need no rows. */
  claims?: Place[];
  /** A sign of flags that Watch requests would list. It completes “This page …”, as in “fetches /api/flags”. */
  hint?: string;
  /** By a flag's name: the value that an override of the SDK's own gives it, whatever the payload has. */
  sdkOverrides?: JsonMap;
  /** This source's overrides end with Stop watching, though its kind does not always need watching. */
  needsWatch?: boolean;
  /** The app asked for this storage key, and there was no such entry. */
  isMissed?: boolean;
}

export interface Transaction {
  win: PageWindow;
  before: OverridesRecord;
  /** The record to be stored, to which a kind may add what a later reset needs. */
  after: OverridesRecord;
  /** This kind's sources whose overrides change. */
  touched: Source[];
  /** A source to remove altogether. */
  erase?: Source;
  isResetAll: boolean;
  stopsWatching?: boolean;
}

/** Why an override does not reach the app. `ui/model/reasons.ts` puts each into words. */
export type Reason =
  | 'no hook'
  | 'not loaded'
  | 'flag gone'
  | 'type changed'
  | 'request failed'
  | 'not UTF-8'
  | 'changed since load'
  | 'storage bypassed'
  | 'cookie set again'
  | 'global unread'
  | 'global unset'
  | 'global not assigned'
  | 'server ignored it'
  | 'other type asked'
  | 'vendor override wins'
  | 'payload unreadable'
  | 'payload moved'
  | 'payload lacks place'
  | 'value unfit';

export interface OverrideFacts {
  override: StoredOverride;
  reading?: Reading;
  /** The flag's value in the reading. */
  seen: Raw;
  /** Whether that is the override's value. */
  holds: boolean;
  hook?: Delivery;
}

/** Undefined for a source that this edition lacks. */
export const kindOf = (kinds: SourceKind[], source: Source): SourceKind | undefined =>
  kinds.find(({ prefix }) => prefix === prefixOf(source));

export const guardsOf = (kinds: SourceKind[]): Guard[] => kinds.flatMap(({ guard }) => guard ?? []);

export const ownOf = (kind: SourceKind, reading: Reading, record: OverridesRecord): Raw =>
  kind.restore ? kind.restore(reading, record) : (reading.own ?? reading.seen);

export const valuesAt = (kind: SourceKind | undefined, raw: Raw, overrides: Override[]): Raw[] =>
  (kind?.valuesAt ?? readValues)(raw, overrides);

/** Caches `compute` for one snapshot, since each snapshot has a new `Page` object. */
export function oncePerRead<Result>(compute: (page: Page) => Result): (page: Page) => Result {
  const results = new WeakMap<Page, Result>();
  return (page) => {
    if (!results.has(page)) results.set(page, compute(page));
    return results.get(page) as Result;
  };
}
