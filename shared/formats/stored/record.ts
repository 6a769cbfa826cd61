import { groupBy } from '../edit.ts';
import { isString, type JsonMap, parse, stringify } from '../json.ts';
import type { StoredOverride } from '../override.ts';
import type { Source } from '../source.ts';
import { isListOf, parseVersioned, versionFor } from './versioned.ts';

export const RECORD_KEY = 'flaglet:overrides';

/** Raised on the window when the record or an entry has changed, as `storage` is in other tabs. */
export const CHANGE_EVENT = 'flaglet:change';

/** Turns the restored text, known by its fingerprint, into the very text that the app had. */
export type Repair = [fingerprint: number, start: number, end: number, text: string];

/** Starts the description of a stray that has left the browser. */
export const TO_SERVER = 'the server';

export interface OverridesRecord {
  version: number;
  overrides: StoredOverride[];
  /** Sources that the tester added by name. */
  sources: Source[];
  watch: boolean;
  repairs: Partial<Record<Source, Repair>>;
  /** Where overrides may have gone that no reset can reach. A key is that title, a line break and the override's id. */
  strays?: Record<string, string>;
  /** For each vendor, the addresses that its payloads came from when the tester applied. */
  payloads?: Partial<Record<Source, Source[]>>;
  /** From release 0.3: the globals whose bootstraps take all of a vendor's overrides. */
  bootstraps?: string[];
  /** Earlier releases need it to be there. */
  etags: object;
  /** Addresses that were seen to redirect to flags, and so count as reads of flags. */
  redirects?: Source[];
  /** Overridden cookies that some pages cannot see, as last seen, so that any page can reset them. */
  cookies?: Partial<Record<Source, { text: string; attributes: string }>>;
  /** How each overridden cookie was URL-encoded, since what an override leaves of it may not show that. */
  spellings?: Partial<Record<Source, string>>;
  /** The names that the tester has found for hashed flags. */
  names?: string[];
}

export const isPlace = ({ source, path }: JsonMap): boolean =>
  isString(source) && isListOf(path, isString);

const isRaw = (raw: unknown): boolean =>
  raw === null || (isString(raw) && parse(raw) !== undefined);

const isOverride = (item: JsonMap): boolean =>
  isPlace(item) && isRaw(item.value) && isRaw(item.original) && isListOf(item.left ?? [], isPlace);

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
  const content = [...overrides, ...sources.map((source) => ({ source }))];
  return content.length || watch || record.names || record.strays
    ? stringify({ ...record, version: versionFor(content) })
    : null;
}

/** A list of overrides only ever grows in place, so its length tells whether its index is still true. */
const indexes = new WeakMap<StoredOverride[], [length: number, Map<Source, StoredOverride[]>]>();

export function overridesOf({ overrides }: OverridesRecord, source: Source): StoredOverride[] {
  if (indexes.get(overrides)?.[0] !== overrides.length)
    indexes.set(overrides, [overrides.length, groupBy(overrides, (one) => one.source)]);
  return indexes.get(overrides)?.[1].get(source) ?? [];
}

export const sourcesOf = ({ sources, overrides }: OverridesRecord): Source[] => [
  ...new Set([...sources, ...overrides.map(({ source }) => source)]),
];
