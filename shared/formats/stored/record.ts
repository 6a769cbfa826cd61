import { IS_COMPACT } from '../compact.ts';
import { groupBy } from '../edit.ts';
import { asMap, isMap, isString, type JsonMap, parse, stringify } from '../json.ts';
import type { StoredOverride } from '../override.ts';
import type { Source } from '../source.ts';
import { isListOf, parseVersioned, versionFor } from './versioned.ts';

export const RECORD_KEY = 'flaglet:overrides';

/** Raised on the window when the record or an entry has changed, as `storage` is in other tabs. */
export const CHANGE_EVENT = 'flaglet:change';

/** A splice that turns the restored text into the app's exact text. It applies only if the fingerprint matches. */
export type Repair = [fingerprint: number, start: number, end: number, text: string];

export interface OverridesRecord {
  version: number;
  overrides: StoredOverride[];
  /** Sources that the tester added by name. */
  sources: Source[];
  watch: boolean;
  /**
   * `auto`: `watch` is on only for the overrides that need it. `stopped`: the tester has stopped
   * watching, until the last override goes. `off`: the same for good, on a site with `overlay.js`.
   */
  watchMode?: 'auto' | 'stopped' | 'off';
  repairs: Partial<Record<Source, Repair>>;
  /** From releases 0.3 and 0.4: where overrides may have gone, keyed by that title, a line break and the override's id. */
  strays?: Record<string, string>;
  /** For each vendor, the addresses that its payloads came from when the tester applied. */
  payloads?: Partial<Record<Source, Source[]>>;
  /** From release 0.3: the globals whose bootstraps take all of a vendor's overrides. */
  bootstraps?: string[];
  /** Unused, but earlier releases need the field to be there. */
  etags: object;
  /** Addresses that were seen to redirect to flags, and so count as reads of flags. */
  redirects?: Source[];
  /** Overridden cookies that some pages cannot see, as last seen, so that any page can reset them. */
  cookies?: Partial<Record<Source, { text: string; attributes: string }>>;
  /** How each overridden cookie was URL-encoded, since the overridden text may have no escapes left to show it. */
  spellings?: Partial<Record<Source, string>>;
  /** The names that the tester has found for hashed flags. */
  names?: string[];
}

export const isPlace = ({ source, path }: JsonMap): boolean =>
  isString(source) && isListOf(path, isString);

const isRaw = (raw: unknown): boolean =>
  raw === null || (isString(raw) && parse(raw) !== undefined);

const isTexts = (list: unknown): boolean => isListOf(list, isString);

const isMapOf =
  (isItem: (item: unknown) => unknown) =>
  (map: unknown): boolean =>
    isMap(map) && Object.values(map).every(isItem);

export const isOverride = (item: JsonMap): boolean =>
  isPlace(item) &&
  [item.value, item.original, item.parent ?? null].every(isRaw) &&
  isTexts(item.within ?? []) &&
  isListOf(item.left ?? [], isPlace);

/** Checks for the optional fields. A damaged field is dropped rather than fail the record, so that a reset still works. */
const LESSER_FIELDS: Record<string, (field: unknown) => boolean> = {
  sources: isTexts,
  repairs: isMapOf(Array.isArray),
  ...(!IS_COMPACT && {
    redirects: isTexts,
    names: isTexts,
    bootstraps: isTexts,
    strays: isMapOf(isString),
    spellings: isMapOf(isString),
    payloads: isMapOf(Array.isArray),
    cookies: isMapOf((cookie) => isString(asMap(cookie).text)),
  }),
};

export function parseRecord(text: string | null): OverridesRecord {
  const stored = text
    ? parseVersioned<JsonMap>(text, RECORD_KEY, (data) => isListOf(data.overrides, isOverride))
    : {};
  for (const [name, isSound] of Object.entries(LESSER_FIELDS))
    if (!isSound(stored[name])) delete stored[name];
  return {
    version: 1,
    overrides: [],
    sources: [],
    watch: false,
    repairs: {},
    etags: {},
    ...stored,
  };
}

/** Null for an empty record, which is removed. */
export function printRecord(record: OverridesRecord): string | null {
  const { overrides, sources, watch } = record;
  const content = [...overrides, ...sources.map((source) => ({ source }))];
  return content.length || watch || record.watchMode === 'off' || record.names || record.strays
    ? stringify({ ...record, version: versionFor(content) })
    : null;
}

/** Overrides by source. A list is only ever mutated by appending, so its length tells whether the cache is stale. */
const indexes = new WeakMap<StoredOverride[], [length: number, Map<Source, StoredOverride[]>]>();

export function overridesOf({ overrides }: OverridesRecord, source: Source): StoredOverride[] {
  if (indexes.get(overrides)?.[0] !== overrides.length)
    indexes.set(overrides, [overrides.length, groupBy(overrides, (one) => one.source)]);
  return indexes.get(overrides)?.[1].get(source) ?? [];
}

export const sourcesOf = ({ sources, overrides }: OverridesRecord): Source[] => [
  ...new Set([...sources, ...overrides.map(({ source }) => source)]),
];
