/**
 * What a vendor's file gives. Its `protocol` is all that the hook carries; the rest only serves the
 * list, so it adds nothing to the script that every page loads.
 */
import type { JsonMap } from '../../formats/json.ts';

/** Flags by name, or a list of records that name themselves. */
export type Group<Entry> = Record<string, Entry> | Entry[];

export interface Wish<Body> {
  name: string;
  value: unknown;
  body: Body;
}

export interface Protocol<Body = unknown, Entry = unknown> {
  /** As in `vendor:launchdarkly`. */
  name: string;
  /**
   * The end of the address that flags come from, tested on its path and query, since teams put a
   * vendor behind their own host and prefix. A first group tells one environment from another.
   */
  address: RegExp;
  /** Its SDK reads by POST with a validator. Any other POST may be a write. */
  readsByPost?: boolean;
  /** Text by which its payload is known at any address. */
  mark?: string;
  /** The address of its server-sent events, with the same first group, and those about flags. */
  stream?: { address: RegExp; events: RegExp };
  /** The storage entries and cookies in which its SDK keeps flags. */
  cache?: Cache;
  /** The keys of the IndexedDB records in which it does. */
  database?: RegExp;
  /** For a vendor that sends hashes in place of names. */
  hash?(name: string): string;

  /**
   * Where a parsed payload has its flags. To throw or give anything else is not to understand it.
   * A new flag goes in the first group, or in the last if its value is an object.
   */
  groups(body: Body, event?: string): (Group<Entry> | undefined)[];
  isFlag(entry: Entry, body: Body): boolean;
  /** Whether the payload holds changes only, so that a flag which it lacks is still there. */
  isPartial?(body: Body, event?: string): boolean;
  /** Gives the entry by which every user gets the value. There is none yet for a new flag. */
  write(wish: Wish<Body>, entry?: Entry): Entry;
  writeVariable?(entry: Entry, key: string, value: unknown): void;
  /** Keeps a message that holds no flag's entry from undoing the overrides of these flags. */
  protect?(body: Body, names: string[], event?: string): void;
}

export interface Cache {
  key: RegExp;
  /** For a key that does not say whose it is: what its text must match. */
  text?: RegExp;
  /** For a JSON entry that holds the user's identity too: the fields that are flags. */
  fields?: RegExp;
}

export interface Vendor<Body = unknown, Entry = unknown> {
  protocol: Protocol<Body, Entry>;
  title: string;
  /** Other sources of the SDK's that look like flags and are not, tested on the whole source. */
  noise?: RegExp;
  /** Undefined for an entry that has no value to show. */
  describe(entry: Entry, body: Body): FlagState | undefined;
  /** The flags that a partial payload takes away. */
  removed?(body: Body, event?: string): string[];
}

/** A flag as the list shows it. */
export interface FlagState {
  /** Its variant or value, or else whether it is on. Left out for a flag that has only variables. */
  value?: unknown;
  /** For a flag that is on or off apart from its value. Setting it to true or false moves just this. */
  isOn?: boolean;
  /** The values that the payload knows it to take. */
  variants?: unknown[];
  variables?: JsonMap;
  /** The one variable that it has, if that is its `value`. */
  soleVariable?: string;
  /** The SDK applies rules to it, so `value` is only what a user gets whom no rule matches. */
  hasRules?: boolean;
  /** What the tester should know of it. */
  note?: string;
}
