/** A flag and its places, as `joinPlaces` makes them of a page. Nothing changes these values afterwards. */

import type { Path } from '../formats/edit.ts';
import type { Collection, Flag } from '../formats/flag.ts';
import type { Raw } from '../formats/json.ts';
import type { Override, Place, StoredOverride } from '../formats/override.ts';
import type { Source } from '../formats/source.ts';
import { nameOf } from '../formats/source.ts';

export type ListedFlag = Flag & Place;
export type ListedCollection = Collection & Place;

export interface FlagPlace extends ListedFlag {
  override?: StoredOverride;
  /** For a place in a particular record: the same place in any, as tests and release 0.4 name it. */
  inAnyRecord?: Place;
  /** No source lists this place: it is new, gone, or only an override names it. */
  unlisted?: boolean;
  /** It is unlisted, and no collection on this page could take it. */
  isGone?: boolean;
}

/** The places that the tester has chosen for a flag, in the form that an override has them. */
export type Ticks = Pick<Override, 'places' | 'left' | 'isEverywhere'>;

/** One flag, as its first place with the others beside it. */
export interface Row extends FlagPlace {
  others?: FlagPlace[];
  /** What gets the flag from those places and so needs no override, such as a global that holds a response. */
  repeats?: FlagPlace[];
  /** As they are applied, or for a flag with no override, the places that are plainly the same. */
  ticks?: Ticks;
  /** Only a search or a pin has it in the list. */
  isSearchHit?: boolean;
}

/** All that a page's sources list. */
export interface PageListing {
  rows: Row[];
  /** The places for which another's row stands. */
  hidden: FlagPlace[];
  /** What a search has found, or is pinned, and is not listed. */
  found: Row[];
  collections: ListedCollection[];
  passedOver: { source: Source; reason: string }[];
}

/**
 * How a source comes by its flags, which tells what it may be a copy of. `inline` is sent with the
 * page, `state` is in the app's memory, and `evaluated` is what the app has asked a provider for.
 */
export type Role = 'vendor' | 'fetched' | 'inline' | 'config' | 'state' | 'stored' | 'evaluated';

/** What a source's name says of its content. */
export interface Naming {
  /** The part that says what the source holds, such as the path of a response. */
  label: string;
  /** For a source that is about one flag. */
  flagName?: string;
  /** The parameters by which a request names a particular record, such as `id=7`. */
  record?: string;
}

export interface Identity {
  /** Its letters alone, so that `feature_flags` is `featureFlags`. Undefined where none has a fitting name. */
  collectionName?: string;
  /** The way to the collection. */
  collectionPath: Path;
  /** Within the collection. */
  name: string;
}

/** What the model asks of a kind of source. */
export interface PlaceTraits {
  /** With none, the source is no other's copy and no other's original. */
  role?(source: Source): Role | undefined;
  /** By default, the label is the source's name. */
  naming?(source: Source): Naming;
  /** For a kind whose paths and names are not the app's own. By default, `identify`. */
  identify?(place: Place): Identity;
  /** For a source that is a particular record's: the one that stands for any. */
  inAnyRecord?(source: Source): Source;
  /** For a source that lies inside another: `window:app.boot` is `window:app` at `['boot']`. */
  outerPlace?(place: Place): Place;
}

export interface PageFacts {
  traitsOf(source: Source): PlaceTraits;
  loadedAt: number;
  /** Each source's own JSON. */
  owns: Map<Source, Raw>;
  /** Whether `defineFlags` has declared the flag, which it copies from `__ENV` to the `flags` entry. */
  isDeclared(place: ListedFlag): boolean;
  /** Stored places that an override has got into unticked. */
  strayed: StoredOverride[];
  /** `by` has the flags at this place already, as a vendor has those in its SDK's cache. */
  claims: (Place & { by: Source })[];
}

export const namingIn = (traits: PlaceTraits | undefined, source: Source): Naming =>
  traits?.naming?.(source) ?? { label: nameOf(source) };
