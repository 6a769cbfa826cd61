import { type Container, containerOf, type Edit, type Path } from './edit.ts';
import { isContainer, parse, type Raw, stringify } from './json.ts';
import { isStateField, recordName } from './shapes/records.ts';
import type { Source } from './source.ts';

/** Where one flag lies. */
export interface Place {
  source: Source;
  path: Path;
}

/** The tester's value for a flag. A null value unsets the flag. */
export interface Override extends Place {
  value: Raw;
  /** Marks a flag that the tester added, and holds the container to create for it if need be. */
  parent?: string;
  /** The flag's other places that the tester has ticked, each with the value in its own spelling. */
  places?: Override[];
  /** The places that the tester has unticked or chosen to leave, whatever record id they have. */
  left?: Place[];
  /** The override also holds in each response, markup or entry that turns out to have the flag. */
  isEverywhere?: boolean;
  /** Set on a follower: the id of the override that it comes and goes with. */
  follows?: string;
  /** For a response: the override skips requests that name a particular record, as by `?id=7`. */
  skipsRecords?: boolean;
  /** The stored name of `isFromTest`. */
  isInsisted?: boolean;
  /** For an override by name: the only sources that it may reach. */
  within?: Source[];
}

/** An override as the record has it. */
export interface StoredOverride extends Override {
  /** The value it replaced. */
  original: Raw;
  /** When the override was applied, or `BEFORE_LOAD`. Used only to tell whether the page has loaded since. */
  at: number;
  /** The override was found in the server's cookie but not in the record, so `original` is not known. */
  isRecovered?: boolean;
  /** The flag's container when the override was applied. The override is never written into another kind. */
  container?: Container;
  /** A follower that the hook has found in this load. It is never stored. */
  isFound?: boolean;
  /** The app sent the overridden value to its server, and Flaglet swapped the own value back in. */
  wasSentBack?: boolean;
  /** Whether `parent` had to be created, and so is removed at reset. */
  madeParent?: boolean;
  /** Whether the source had to be created as records or text, which release 0.1 cannot do. */
  madeSource?: boolean;
}

/** Earlier than any load of the page. */
export const BEFORE_LOAD = 0;

/** A test's override creates a missing key or container, since the test knows what should be there. */
export const isFromTest = (override: Override): boolean => !!override.isInsisted;

export const asFromTest = (override: Override): Override => ({ ...override, isInsisted: true });

export const idOf = ({ source, path }: Place): string => [source, ...path].join('\0');

export const followersOf = <One extends Override>(flag: Place, overrides: One[]): One[] =>
  overrides.filter(({ follows }) => follows === idOf(flag));

export const withoutFollowers = (overrides: StoredOverride[]): StoredOverride[] =>
  overrides.filter(({ follows }) => !follows);

/** The id of the flag's row, which for a follower is its leader's id. */
export const flagIdOf = (override: Override): string => override.follows ?? idOf(override);

interface EditOptions {
  /** Called with each own value that an override replaces. */
  onReplace?(override: StoredOverride, current: Raw): void;
  /** The source holds text, as a storage entry does, so a container at its top is encoded once more. */
  isText?: boolean;
}

/** The edits that put overrides in place. */
export function toEdits(
  overrides: StoredOverride[],
  { onReplace, isText }: EditOptions = {},
): Edit[] {
  return overrides.flatMap((override) => {
    const { path, value, parent } = override;
    const set: Edit = {
      path,
      container: containerOf(override),
      update(current) {
        const isGone = current === null && !parent && !isFromTest(override);
        const isReshaped = isContainer(current) && !isContainer(value ?? override.original);
        if (isGone || isReshaped) return current;
        onReplace?.(override, current);
        return value;
      },
    };
    if (!mayMakeParent(override)) return set;
    const blank = blankParent(override, isText);
    const makeParent: Edit = {
      path: path.slice(0, -1),
      container: isRecord(override) ? 'array' : 'map',
      update: (current) => current ?? blank,
    };
    const makeList: Edit = { path: [], update: (current) => current ?? '"[]"' };
    return isText && addsRecord(override) ? [makeList, makeParent, set] : [makeParent, set];
  });
}

export const blankParent = ({ path, parent }: Override, isText?: boolean): string =>
  isText && path.length === 1 && parent !== '""' ? stringify(parent) : (parent ?? '');

const isRecord = ({ path, parent }: Override): boolean =>
  path.length > 1 && recordName(parse(parent)) === path.at(-2);

/** Whether the override adds a record such as `{"name": "promo"}` to a list that is the whole source. */
export const addsRecord = (override: Override): boolean =>
  override.path.length === 2 && isRecord(override);

/** A whole source or a flag's own object may be created, but not a missing collection: the data is then unrelated. */
function mayMakeParent(override: StoredOverride): boolean {
  const { path, parent, madeParent } = override;
  if (!parent || !path.length) return false;
  const isOwnObject = isRecord(override) || isStateField(path.at(-1));
  return path.length === 1 || isOwnObject || !!madeParent || isFromTest(override);
}

/** Each override, and then its other places. */
export const inAllPlaces = (overrides: Override[]): Override[] =>
  overrides.flatMap((override) => [override, ...(override.places ?? [])]);
