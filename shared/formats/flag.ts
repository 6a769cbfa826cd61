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
  /** For a flag that the app lacks: what to create if the container it belongs in is missing too. */
  parent?: string;
  /** The only `typeof` that its place can hold. */
  fixedType?: string;
  /** It cannot be unset. */
  isRequired?: boolean;
  /** Another way to address a listed flag, such as its hash. It is shown only while it has an override. */
  isAlias?: boolean;
  /** It is only ever a place of a flag that another source lists. */
  isPlaceOnly?: boolean;
  /** A variable of the flag that its path starts with, as `page.columns` is of `page`. */
  isVariable?: boolean;
  /** For a flag that has no value: what to say in place of “not set”. */
  absentAs?: string;
  /** What to say of it for as long as it has no value. */
  whenAbsent?: string;
  /** Listed because its source is config, rather than because it looks like a flag. */
  isConfig?: boolean;
  /** A number, even when it is 1 or 0. */
  isCount?: boolean;
  /** It takes true and false as well as a value of its own kind. */
  canBeOff?: boolean;
  /** For a flag whose stored value is not the one that the app takes from it. */
  codec?: Codec;
  /** Its source puts each value in its own spelling, as a vendor's protocol does. */
  isSelfSpelling?: boolean;
  /** Values that it is known to take. */
  variants?: string[];
  /** For a flag whose name is hidden: whether this is it. */
  answersTo?(name: string): boolean;
}

/** A map or a list of flags, which can take a new one. */
export interface Collection {
  path: Path;
  /** A value from the collection, whose spelling a new flag follows. */
  sample: unknown;
  /** Every value in it is text, so a new one is too. */
  isAllText?: boolean;
  /** It is absent or empty, and this is one of the shapes that it could take. */
  isBlank?: boolean;
  /** It is config, which may hold flags among other values. */
  isConfig?: boolean;
  /** In place of its source's title and its path. */
  title?: string;
  /** Whether the name is taken, be it by something that is no flag. */
  has?(name: string, steps?: Path): boolean;
  /** With a source if the flag is to be one of its own. Without `steps`, it decides whether a dotted name nests. */
  create(name: string, steps?: Path): Flag & { source?: Source };
}

export interface Listing {
  flags: Flag[];
  collections: Collection[];
}
