import { isString, type JsonMap, parse, type Raw, stringify } from '../json.ts';
import type { Override } from '../override.ts';
import type { Source } from '../source.ts';
import { isListOf, parseVersioned, versionFor } from './versioned.ts';

export const RECORD_KEY = 'flaglet:overrides';

/** Raised on the window when the record or an entry has changed, as `storage` is in other tabs. */
export const CHANGE_EVENT = 'flaglet:change';

/** Turns the restored text, known by its fingerprint, into the very text that the app had. */
export type Repair = [fingerprint: number, start: number, end: number, text: string];

export interface OverridesRecord {
  version: number;
  overrides: Override[];
  /** Sources that the tester added by name. */
  sources: Source[];
  watch: boolean;
  repairs: Partial<Record<Source, Repair>>;
  /** The ETag, or else the date, of each overridden response, by which an SDK's cached copy of it is found. */
  etags: Partial<Record<Source, string>>;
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
          [data.sources, data.redirects, data.names].every((list) =>
            isListOf(list ?? [], isString),
          ),
      )),
  };
}

/** Null for an empty record, which is removed. */
export function printRecord(record: OverridesRecord): string | null {
  const { overrides, sources, watch } = record;
  const addresses = [...overrides, ...sources.map((source) => ({ source }))];
  return addresses.length || watch
    ? stringify({ ...record, version: versionFor(addresses) })
    : null;
}

export const overridesOf = ({ overrides }: OverridesRecord, source: Source): Override[] =>
  overrides.filter((override) => override.source === source);

export const sourcesOf = ({ sources, overrides }: OverridesRecord): Source[] => [
  ...new Set([...sources, ...overrides.map(({ source }) => source)]),
];
