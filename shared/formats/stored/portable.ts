/** Overrides as they travel: in exported files, links, presets and Playwright calls. */
import { isContainer, isString, type JsonMap, parse, stringify } from '../json.ts';
import { MAX_DEPTH } from '../limits.ts';
import { inAllPlaces, type Override } from '../override.ts';
import type { Source } from '../source.ts';
import { isPlace } from './record.ts';
import { isListOf, parseVersioned, versionFor } from './versioned.ts';

/** With neither `value` nor `json`, the flag is unset. */
export interface PortableOverride {
  /** Such as `localStorage:flags`, `window:__ENV` or `response:/config.json`. */
  source: Source;
  /** The keys and names that lead to the value, such as `['promo', 'active']`. */
  path: string[];
  /** Written as given, so spell it as the app does. */
  value?: unknown;
  /** In place of `value`: JSON text, written exactly. */
  json?: string;
  /** Adds the flag if the app lacks it, in this JSON container if that is missing too. */
  parent?: string;
  /** The same flag's other places, which are overridden and reset with it. */
  places?: PortableOverride[];
  /** The flag's places that are to stay as they are, in any record. */
  left?: { source: Source; path: string[] }[];
  /** Overrides the flag in every response, markup or entry that has it in a collection of the same name. */
  everywhere?: boolean;
}

export function toPortable(override: Override): PortableOverride {
  const { source, path, value, parent, places, left, isEverywhere } = override;
  const parsed = parse(value);
  const isPlain = !isContainer(value) && stringify(parsed) === value;
  return {
    source,
    path,
    ...(isPlain ? { value: parsed } : { json: value ?? undefined }),
    parent,
    places: places?.map(toPortable),
    left,
    everywhere: isEverywhere,
  };
}

export function fromPortable(portable: PortableOverride): Override {
  const { source, path, value, json, parent, places, left, everywhere } = portable;
  return {
    source,
    path,
    value: json?.trim() ?? stringify(value) ?? null,
    parent,
    places: places?.map(fromPortable),
    left,
    isEverywhere: everywhere === true || undefined,
  };
}

/** A portable override has no `skipsRecords`, so presets and kept edits store this list beside it. */
export function sourcesThatSkipRecords(overrides: Override[]): Source[] | undefined {
  const sources = inAllPlaces(overrides).flatMap((one) => (one.skipsRecords ? one.source : []));
  return sources.length ? [...new Set(sources)] : undefined;
}

export function withSkipsRecords(override: Override, sources?: Source[]): Override {
  for (const one of inAllPlaces([override]))
    if (sources?.includes(one.source)) one.skipsRecords = true;
  return override;
}

const isJsonOrAbsent = (text: unknown): boolean =>
  text === undefined || (isString(text) && parse(text) !== undefined);

/** `JSON.parse` takes any depth, but `JSON.stringify` runs out of stack. */
export const nestsTooDeeply = (value: unknown, depth = 0): boolean =>
  depth > MAX_DEPTH ||
  (typeof value === 'object' &&
    Object.values(value ?? {}).some((inner) => nestsTooDeeply(inner, depth + 1)));

export const isPortable = (item: JsonMap): boolean =>
  isPlace(item) &&
  isJsonOrAbsent(item.json) &&
  isJsonOrAbsent(item.parent) &&
  !nestsTooDeeply(item.value) &&
  isListOf(item.left ?? [], isPlace) &&
  isListOf(item.places ?? [], (place) => !place.places && isPortable(place));

export const printExport = (overrides: Override[], indent?: number): string =>
  stringify(
    { format: 'flaglet', version: versionFor(overrides), overrides: overrides.map(toPortable) },
    indent,
  );

/** One damaged override fails the whole text, unless `onDamaged` is given, in which case it is skipped. */
export function parseExport(
  text: string,
  subject: string,
  onDamaged?: (index: number) => void,
): Override[] {
  const { overrides } = parseVersioned<{ overrides: (JsonMap & PortableOverride)[] }>(
    text,
    subject,
    (data) => (onDamaged ? Array.isArray(data.overrides) : isListOf(data.overrides, isPortable)),
  );
  return overrides.flatMap((item, index) => {
    if (item && isPortable(item)) return fromPortable(item);
    onDamaged?.(index);
    return [];
  });
}
