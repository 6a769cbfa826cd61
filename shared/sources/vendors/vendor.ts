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
  /** The SDK fetches flags by POST with `If-None-Match`, which must be dropped. Any other POST may be a write. */
  readsByPost?: boolean;
  /** Payloads leave out the flags that are off. */
  payloadOmitsOff?: boolean;
  /** `write` gives no entry for false, so an override leaves the flag out too. */
  writeOmitsOff?: boolean;
  /** Text that identifies the vendor's payload at any address, such as `"feature_gates":`. */
  mark?: string;
  /** The address of server-sent events, with the same first group as `address`, and the event types that carry flags. */
  stream?: { address: RegExp; events: RegExp };
  /** How flags lie in the SDK's caches and in bootstraps. */
  forms?: PayloadForm<Body>[];
  /** Where the SDK stores values it has reported. `in` gives their map by name, and `of` the value for one flag. */
  reports?: { key: RegExp; in(data: JsonMap): unknown; of(entry: Entry): unknown };
  /** The IndexedDB store that the SDK caches in. */
  database?: { name: string; store: string };
  /** For an SDK that changes names, as Flagsmith turns `New Nav` into `new_nav`. */
  spell?(name: string): string;
  /** For a vendor that sends hashes in place of names. */
  hash?(name: string): string;

  /**
   * The maps or lists of flags in a parsed payload. A throw or an undefined group means “not understood”. A new flag
   * goes in the first group, or in the last if its value is an object.
   */
  groups(body: Body, event?: string): (Group<Entry> | undefined)[];
  isFlag(entry: Entry, body: Body): boolean;
  /** Whether the payload holds changes only, so that a flag which it lacks is still there. */
  isPartial?(body: Body, event?: string): boolean;
  /** Tells apart entries that may share a name, such as Statsig's gate and config. */
  sortOf?(entry: Entry): unknown;
  /** For a vendor with several payload versions: converts an entry to the version that `forms` give. */
  normalize?(entry: Entry, name: string): Entry;
  /** Returns an entry that gives every user the value, or undefined to omit the flag. A new flag has no `entry`. */
  write(newValue: NewValue<Body>, entry?: Entry): Entry | undefined;
  writeVariable?(entry: Entry, key: string, value: unknown): void;
  /** Edits a message with no flag entry, such as a deletion, so that it cannot undo these flags' overrides. */
  protect?(body: Body, names: string[], event?: string): void;
}

/** An object or array that holds a vendor's flags. It is known by its content, and by its `key` or its `mark`. */
export interface PayloadForm<Body = unknown> {
  /** Matches the key of the storage entry, cookie or IndexedDB record that holds the form. */
  key?: RegExp;
  /** For a form that may lie anywhere: a cheap test of text that holds it, as JSON, in a string or in code. */
  mark?: RegExp;
  /** The flags as a payload, or nothing if `node` is other data. The payload may share objects with `node`. */
  open(node: JsonMap, key: string): Body | undefined | false;
  /** Copies edits from `body` back to `node`, where they share no objects. Returns false to remove the entry. */
  close?(node: JsonMap, body: Body, key: string): unknown;
  /** For an entry that encodes its JSON, as in base64: the JSON, and how to encode it again. Else undefined. */
  unwrap?(text: string | null): { json: string; wrap(json: string): string } | undefined;
  /** Only the app hands this form to the SDK, so in storage too it is a bootstrap, and no cache. */
  isBootstrap?: boolean;
  /** For a form that looks like an app's own flags: it counts only in parsed text, under a key that matches this. */
  under?: RegExp;
  /** The SDK moves what it reads here to another form, as if it had just fetched it. */
  isStaging?: boolean;
}

export interface Vendor<Body = unknown, Entry = unknown> {
  protocol: Protocol<Body, Entry>;
  title: string;
  /** Matches the SDK's sources that look like flags and are not. Tested on the whole source, with its prefix. */
  noise?: RegExp;
  /** Each state that some user may get, where the SDK applies rules. Undefined for an entry with no value to show. */
  describe(entry: Entry, body: Body): FlagState | FlagState[] | undefined;
  /** Where the SDK keeps overrides of its own, which beat any payload. `in` gives their map by name. */
  sdkOverrides?: { key: RegExp; in(data: JsonMap): unknown };
  /** A cache that cannot be read, and why. */
  sealed?: { mark: RegExp; reason: string };
  /** The flags that a partial payload takes away. */
  removed?(body: Body, event?: string): string[];
}

/** A flag as a user gets it. */
export interface FlagState {
  /** The variant or value, or else whether the flag is on. Left out for a flag that has only variables. */
  value?: unknown;
  /** For a flag that is on or off apart from its value. Setting it to true or false moves just this. */
  isOn?: boolean;
  /** The flag's possible values, as far as the payload tells. */
  variants?: unknown[];
  variables?: JsonMap;
  /** The name of the flag's only variable, if `value` is that variable's value. */
  soleVariable?: string;
  /** A remark for the flag's row, such as “A user in a global holdout keeps its value”. */
  note?: string;
}
