import { isString, type JsonMap, parse, type Raw, stringify } from '../json.ts';
import type { Override } from '../override.ts';
import type { Source } from '../source.ts';
import { isListOf, parseVersioned, versionFor } from './versioned.ts';

export const RECORD_KEY = 'flaglet:overrides';

/** Raised on the window when the record or an entry has changed, as `storage` is in other tabs. */
export const CHANGE_EVENT = 'flaglet:change';

/** Turns the restored text, known by its fingerprint, into the very text that the app had. */
export type Repair = [fingerprint: number, start: number, end: number, text: string];

export interface Copy {
  /** The response, and the path of a collection in it. */
  source: Source;
  home: string[];
  /** The storage entry, and the fingerprint of the names by which the collection is found in that. */
  entry: Source;
  mark: number;
}

export interface OverridesRecord {
  version: number;
  overrides: Override[];
  /** Sources that the tester added by name. */
  sources: Source[];
  watch: boolean;
  repairs: Partial<Record<Source, Repair>>;
  /** Where the app keeps copies of responses' flags. */
  copies?: Copy[];
  /** The app's copies of overridden flags that no reset can reach: a title for each, by its place. */
  strays?: Record<string, string>;
  /** The globals that were seen to hold a vendor's bootstrap. */
  bootstraps?: string[];
  /** Earlier releases need it to be there. */
  etags: object;
  /** Addresses that were seen to redirect to flags, and so count as reads of flags. */
  redirects?: Source[];
  /** Overridden cookies that some pages cannot see, as last seen, so that any page can reset them. */
  cookies?: Partial<Record<Source, { text: string; attributes: string }>>;
  /** The names that the tester has found for hashed flags. */
  names?: string[];
}

export const isAddress = ({ source, path }: JsonMap): boolean =>
  isString(source) && isListOf(path, isString);

const isRaw = (raw: unknown): boolean => raw === null || parse(raw as Raw) !== undefined;

const isOverride = (item: JsonMap): boolean =>
  isAddress(item) && isRaw(item.value) && isRaw(item.original);

export function parseRecord(text: string | null): OverridesRecord {
  return {
    version: 1,
    overrides: [],
    sources: [],
    watch: false,
    repairs: {},
    etags: {},
    ...(text &&
      parseVersioned<object>(
        text,
        RECORD_KEY,
        (data) =>
          isListOf(data.overrides, isOverride) &&
          [data.sources, data.redirects, data.names, data.bootstraps].every((list) =>
            isListOf(list ?? [], isString),
          ),
      )),
  };
}

/** Null for an empty record, which is removed. */
export function printRecord(record: OverridesRecord): string | null {
  const { overrides, sources, watch } = record;
  const addresses = [...overrides, ...sources.map((source) => ({ source }))];
  return addresses.length || watch || record.names
    ? stringify({ ...record, version: versionFor(addresses) })
    : null;
}

export const overridesOf = ({ overrides }: OverridesRecord, source: Source): Override[] =>
  overrides.filter((override) => override.source === source);

export const sourcesOf = ({ sources, overrides }: OverridesRecord): Source[] => [
  ...new Set([...sources, ...overrides.map(({ source }) => source)]),
];
