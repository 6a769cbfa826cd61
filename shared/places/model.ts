/** A flag and its places, as `joinPlaces` makes them of a page. Nothing changes these values afterwards. */

import type { Path } from '../formats/edit.ts';
import type { Collection, Flag } from '../formats/flag.ts';
import type { Raw } from '../formats/json.ts';
import type { Override, Place, StoredOverride } from '../formats/override.ts';
import { nameOf, type Source } from '../formats/source.ts';

export type ListedFlag = Flag & Place;
export type ListedCollection = Collection & Place;

export interface FlagPlace extends ListedFlag {
  override?: StoredOverride;
  /** For a place in a particular record: the same place in any, as tests and release 0.4 name it. */
  inAnyRecord?: Place;
  /** No source lists this place: it is new, gone, or only an override names it. */
  unlisted?: boolean;
  /** The place is unlisted, and no collection on this page could take the flag. */
  isGone?: boolean;
}

/** The places that the tester has chosen for a flag, in the form that an override has them. */
export type Ticks = Pick<Override, 'places' | 'left' | 'isEverywhere'>;

/** One flag, as its first place with the others beside it. */
export interface Row extends FlagPlace {
  others?: FlagPlace[];
  /** Places that get the flag from the row's places and so need no override, such as a global holding a response. */
  repeats?: FlagPlace[];
  /** The ticks now applied. For a flag with no override, the places that are plainly the same flag. */
  ticks?: Ticks;
  /** The row is listed only because of a search or a pin. */
  isSearchHit?: boolean;
}

/** All that a page's sources list. */
export interface PageListing {
  rows: Row[];
  /** The places that have no row of their own, such as copies. */
  hidden: FlagPlace[];
  /** Values that are not among `rows`, but match the search or are pinned. */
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
  /** Lower-cased letters and digits, so `feature_flags` equals `featureFlags`. Undefined if no name suggests flags. */
  collectionName?: string;
  collectionPath: Path;
  /** The flag's name within the collection. */
  name: string;
}

/** What the model asks of a kind of source. */
export interface PlaceTraits {
  /** A source with no role is never taken for a copy or for an original. */
  role?(source: Source): Role | undefined;
  /** By default, the label is the source's name. */
  naming?(source: Source): Naming;
  /** For a kind whose paths and names are not the app's own. By default, `identify`. */
  identify?(place: Place): Identity;
  /** The source without its record's id: `response:/api/project?id=7` gives `response:/api/project`. */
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
  /** Places in storage or cookies that the app has saved an override to, though the tester did not tick them. */
  strayed: StoredOverride[];
  /** Places whose flags the source `by` lists already, as a vendor lists the flags in its SDK's cache. */
  claims: (Place & { by: Source })[];
}

export const namingIn = (traits: PlaceTraits | undefined, source: Source): Naming =>
  traits?.naming?.(source) ?? { label: nameOf(source) };
