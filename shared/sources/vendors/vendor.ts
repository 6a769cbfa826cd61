/**
 * What a vendor's file gives. Its `protocol` is all that the hook carries; the rest only serves the
 * list, so it adds nothing to the script that every page loads.
 */
import type { JsonMap } from '../../formats/json.ts';

/** Flags by name, or a list of records that name themselves. */
export type Group<Entry> = Record<string, Entry> | Entry[];

export interface NewValue<Body> {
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
  /** Its payloads leave out the flags that are off. */
  payloadOmitsOff?: boolean;
  /** Its `write` gives no entry for false, so an override leaves the flag out too. */
  writeOmitsOff?: boolean;
  /** Text by which its payload is known at any address. */
  mark?: string;
  /** The address of its server-sent events, with the same first group, and those about flags. */
  stream?: { address: RegExp; events: RegExp };
  /** How its flags lie in its SDK's caches, and in what a server hands to the SDK. */
  forms?: PayloadForm<Body>[];
  /** The entries in which its SDK notes the values that it has reported: their map by name, and a flag's note. */
  reports?: { key: RegExp; in(data: JsonMap): unknown; of(entry: Entry): unknown };
  /** The IndexedDB store that its SDK caches in. */
  database?: { name: string; store: string };
  /** For an SDK that changes names: a name as it keeps it. */
  spell?(name: string): string;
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
  /** For a vendor with several sorts of entry for one name: which this is. */
  sortOf?(entry: Entry): unknown;
  /** For a vendor with several payloads: an entry as its forms give it. */
  normalize?(entry: Entry, name: string): Entry;
  /** Gives the entry by which every user gets the value. There is none yet for a new flag, and none is given for one that is left out. */
  write(newValue: NewValue<Body>, entry?: Entry): Entry | undefined;
  writeVariable?(entry: Entry, key: string, value: unknown): void;
  /** Keeps a message that holds no flag's entry from undoing the overrides of these flags. */
  protect?(body: Body, names: string[], event?: string): void;
}

/** An object or array that holds a vendor's flags. It is known by its content, and by its `key` or its `mark`. */
export interface PayloadForm<Body = unknown> {
  /** Of the storage entries, cookies or IndexedDB records that hold it. */
  key?: RegExp;
  /** For one that may lie anywhere: a cheap test of text that holds it, as JSON, in a string or in code. */
  mark?: RegExp;
  /** The flags as a payload, or nothing if this is other data. The payload may share objects with it. */
  open(node: JsonMap, key: string): Body | undefined | false;
  /** Writes back what it does not share. False if the entry then has nothing to hold. */
  close?(node: JsonMap, body: Body, key: string): unknown;
  /** For an entry that is more than JSON: that JSON, and the way back. Undefined for other text. */
  unwrap?(text: string | null): { json: string; wrap(json: string): string } | undefined;
  /** Only the app hands this form to the SDK, so in storage too it is a bootstrap, and no cache. */
  isBootstrap?: boolean;
  /** So like the app's own flags that it counts only in text that the app parses, under a key that fits this. */
  under?: RegExp;
  /** The SDK moves what it reads here to another form, as if it had just fetched it. */
  isStaging?: boolean;
}

export interface Vendor<Body = unknown, Entry = unknown> {
  protocol: Protocol<Body, Entry>;
  title: string;
  /** Other sources of the SDK's that look like flags and are not, tested on the whole source. */
  noise?: RegExp;
  /** Each state that some user may get, where the SDK applies rules. Undefined for an entry with no value to show. */
  describe(entry: Entry, body: Body): FlagState | FlagState[] | undefined;
  /** Where its SDK keeps overrides of its own, which beat any payload: their map by name. */
  sdkOverrides?: { key: RegExp; in(data: JsonMap): unknown };
  /** A cache that cannot be read, and why. */
  sealed?: { mark: RegExp; reason: string };
  /** The flags that a partial payload takes away. */
  removed?(body: Body, event?: string): string[];
}

/** A flag as a user gets it. */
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
  /** What the tester should know of it. */
  note?: string;
}
