/** What a vendor's file gives. The guard, the caches and the listing do the rest. */
import { isMap, type JsonMap } from '../../formats/json.ts';

export interface Vendor<Body = never> {
  /** As in `vendor:launchdarkly`. */
  name: string;
  title: string;
  /**
   * The end of the address that flags come from, tested on its path and query, since teams put a
   * vendor behind their own host and prefix. A first group tells one environment from another.
   */
  address?: RegExp;
  /** Text by which its payload is known at any address. */
  mark?: string;
  /** The address of its server-sent events, with the same first group, and those that carry flags. */
  stream?: { address: RegExp; events: string[] };
  /** The storage keys under which its SDK keeps flags. */
  cache?: Cache;
  /** The IndexedDB records in which it does. */
  database?: Database;
  /** Other sources of the SDK's that look like flags and are not, tested on the whole source. */
  noise?: RegExp;
  /** For a vendor that sends hashes in place of names. */
  hash?(name: string): string;

  /** The flags in a parsed payload. Throws, by accident or by `check`, if it is not understood. */
  read(body: Body, event?: string): VendorFlag[];
  /** Puts in a flag that the payload lacks, with any value of the same kind as `like`. */
  add(body: Body, name: string, like: unknown): void;
  /** Whether the payload holds changes only, so that a flag which it lacks is still there. */
  isPartial?(body: Body, event?: string): boolean;
}

/** A flag as the list shows it. */
export interface FlagState {
  name: string;
  /** Its variant or value, or else whether it is on. Left out for a flag that has only variables. */
  value?: unknown;
  /** For a flag that is on or off apart from its value. Setting it to true or false moves just this. */
  isOn?: boolean;
  /** The values that the payload knows it to take. */
  variants?: unknown[];
  variables?: JsonMap;
}

export interface VendorFlag extends FlagState {
  /** Edits the payload so that the SDK gives this value to every user. */
  set(value: unknown): void;
  setVariable?(key: string, value: unknown): void;
}

export interface Cache {
  key: RegExp;
  /** For a key that does not say whose it is. */
  holdsFlags?(text: string): boolean;
  /** For a JSON entry that holds the user's identity too: the fields that are flags. */
  fields?: string[];
}

export interface Database {
  name: string;
  key: RegExp;
}

export function check(isAsExpected: unknown): asserts isAsExpected {
  if (!isAsExpected) throw Error('Not the expected payload');
}

/** Reads a map of objects by name. */
export function mapFlags<Entry>(
  entries: Record<string, Entry>,
  read: (entry: Entry, name: string) => VendorFlag,
): VendorFlag[] {
  check(isMap(entries) && Object.values(entries).every(isMap));
  return Object.entries(entries).map(([name, entry]) => read(entry, name));
}

/** For a vendor whose flags are on or off, and may have a variant too. */
export const variantOrState = (
  isOn: boolean,
  variant: unknown,
): Pick<FlagState, 'value' | 'isOn'> => {
  check(typeof isOn === 'boolean');
  return { isOn, value: variant ?? isOn };
};
