import { findFlags } from '../../formats/find-flags.ts';
import type { Listing } from '../../formats/flag.ts';
import type { Raw } from '../../formats/json.ts';
import type { StoredOverride } from '../../formats/override.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { rawToBoolean } from '../../formats/spelling.ts';
import type { OverridesRecord } from '../../formats/stored/record.ts';
import { isEmpty } from '../reasons.ts';
import { asRaw, keepAsText } from '../text.ts';

/** Patterns for a source's label: a data attribute's name, an id, or the value in `[name="…"]`. */
const LABELS = [/@data-(.+)$/, /#([\w-]+)/, /="(.*)"/];
const APP_CONFIG = /env(ironment)?[\W_]*$|^[\W_]*(app|runtime|site|public)?[\W_]?config[\W_]*$/i;

export function list(source: Source, own: Raw, record?: OverridesRecord): Listing {
  const name = LABELS.map((label) => nameOf(source).match(label)?.[1]).find(Boolean) ?? '';
  let found = findFlags(own ?? '""', name, 'likely flags');
  // Widgets keep settings in markup too, so list everything only for names like `app-config` or `env`.
  if (record?.sources.includes(source) || (isEmpty(found) && APP_CONFIG.test(name))) {
    found = findFlags(own ?? '""', name, 'everything');
  }
  return keepAsText(found);
}

/** An empty listing for text that is broken, or not yet whole. */
export function listText(source: Source, text: string): Listing {
  try {
    return list(source, asRaw(text));
  } catch {
    return { flags: [], collections: [] };
  }
}

/** A selector may match unrelated elements. Outside listed places, an override may replace a value but never add one. */
export function confine(
  source: Source,
  text: string,
  overrides: StoredOverride[],
): StoredOverride[] {
  const { flags, collections } = listText(source, text);
  const keyOf = (path: string[]): string => path.join('\0');
  const listed = new Set(flags.map(({ path }) => keyOf(path)));
  const byPath = new Map(collections.map((collection) => [keyOf(collection.path), collection]));
  const hasCollection = ({ path }: StoredOverride): boolean =>
    [-1, -2].some((steps) => {
      const collection = byPath.get(keyOf(path.slice(0, steps)));
      const below = path.slice(collection?.path.length);
      const isItsPath = (steps: string[]): boolean =>
        !!collection && keyOf(collection.create(steps.join('.'), steps).path) === keyOf(path);
      return isItsPath(below.slice(0, 1)) || isItsPath(below);
    });
  return overrides.flatMap((override): StoredOverride | [] => {
    if (listed.has(keyOf(override.path)) || hasCollection(override)) return override;
    if (override.parent) return [];
    if (override.path.length) return { ...override, container: override.container ?? 'map' };
    return [asRaw(text), override.value].every((raw) => rawToBoolean(raw) !== undefined)
      ? override
      : [];
  });
}
