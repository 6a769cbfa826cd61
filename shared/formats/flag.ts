import type { Path } from './edit.ts';
import type { Raw } from './json.ts';
import type { Source } from './source.ts';

export interface Codec {
  /** What a stored value means to the app. */
  read(stored: string): Raw;
  /** The value to store for text such as `true`, or undefined if there is none. */
  write(text: string): string | undefined;
}

export interface Flag {
  name: string;
  path: Path;
  /** The app's own value. */
  own: Raw;
  description?: string;
  /** Set where the flag is an item of a list or of pairs, which cannot hold every value. */
  item?: 'member' | 'pair';
  /** For a flag that the app lacks: the JSON to create, such as `{}`, if its container is missing too. */
  parent?: string;
  /** The only `typeof` that the flag's value may have. */
  fixedType?: string;
  /** The flag cannot be unset. */
  isRequired?: boolean;
  /** Another way to address a listed flag, such as its hash. It is shown only while it has an override. */
  isAlias?: boolean;
  /** Counts only as a further place of a flag that another source lists. */
  isPlaceOnly?: boolean;
  /** A variable of the flag that its path starts with, as `page.columns` is of `page`. */
  isVariable?: boolean;
  /** For a flag that has no value: what to say in place of “not set”. */
  absentAs?: string;
  /** The row's description while the flag has no value. */
  whenAbsent?: string;
  /** Listed because its source is config, rather than because it looks like a flag. */
  isConfig?: boolean;
  /** A number, even when it is 1 or 0. */
  isCount?: boolean;
  /** The flag takes `true` and `false` as well as values of its own type, such as a variant's name. */
  canBeOff?: boolean;
  /** For a flag whose stored value differs from what it means, such as a name in `disabledFeatures`. */
  codec?: Codec;
  /** The source converts each value to its own spelling, as a vendor's protocol does. */
  isSelfSpelling?: boolean;
  /** The values that the flag is known to take. */
  variants?: string[];
  /** For a flag whose name is hashed: whether `name` is its real name. */
  answersTo?(name: string): boolean;
}

/** A map or a list of flags, which can take a new one. */
export interface Collection {
  path: Path;
  /** A value from the collection, whose spelling a new flag follows. */
  sample: unknown;
  /** Every value in the collection is a string, so a new flag's is too. */
  isAllText?: boolean;
  /** The entry is absent or empty, and this collection is one of the shapes that it could take. */
  isBlank?: boolean;
  /** The collection is config, which may hold flags among other values. */
  isConfig?: boolean;
  /** Shown instead of the source's title and the path. */
  title?: string;
  /** Whether the name is taken, even by a value that is not a flag. */
  has?(name: string, steps?: Path): boolean;
  /** Returns a `source` if the flag gets its own key, as `feature:promo` does.
   * Without `steps`, the collection decides whether a dotted name nests. */
  create(name: string, steps?: Path): Flag & { source?: Source };
}

export interface Listing {
  flags: Flag[];
  collections: Collection[];
}
