/** `{"promo": true, "cart": {"coupons": false}, "chat": {"enabled": true}}` */
import type { Edit, Patch } from '../edit.ts';
import type { Collection } from '../flag.ts';
import { editJsonItems } from '../items.ts';
import { isMap, type JsonMap, parse, stringify } from '../json.ts';
import { childPlace, type Place, type Sighting } from '../walk.ts';
import { decidedVariant, holdsDefinitions, isDefinition } from './flagd.ts';
import { switchFieldOf } from './records.ts';

/** A key and its colon. */
const LABEL = /^("[^"\\]*(?:\\.[^"\\]*)*")\s*:\s*/;

const METADATA = /^(description|id)$/;

export function readMap(
  map: JsonMap,
  place: Place,
  visit: (value: unknown, place: Place) => Sighting[],
): Sighting[] {
  // zustand's envelope. Its version is no flag, and neither is redux-persist's `_persist`.
  if (isMap(map.state) && typeof map.version === 'number') {
    return visit(map.state, { ...place, path: [...place.path, 'state'] });
  }
  // Beside flagd's flags lie its schema, metadata and shared rules.
  if (holdsDefinitions(map.flags))
    return visit(map.flags, { ...place, path: [...place.path, 'flags'] });
  if (isDefinition(map))
    return [{ ...place, value: map.variants[decidedVariant(map) as string], definition: map }];
  // At the top of a collection, `enabled` is a flag's name rather than its state.
  const field = place.name && switchFieldOf(map);
  const inner = Object.keys(map).flatMap((key): Sighting[] => {
    const child = childPlace(place, key);
    if (key === '_persist' || (field && METADATA.test(key))) return [];
    return field && key === field
      ? [{ ...child, name: place.name, value: map[key], owner: map }]
      : visit(map[key], child);
  });
  // A new flag of flagd's would need variants.
  return field || holdsDefinitions(map)
    ? inner
    : [{ ...place, value: map, shape: 'map' }, ...inner];
}

export function mapCollection(sighting: Sighting): Collection {
  const map = sighting.value as JsonMap;
  const first = map[Object.keys(map).find((key) => key !== '_persist') as string];
  const field = isMap(first) && switchFieldOf(first);
  return {
    path: sighting.path,
    sample: field ? first[field] : first,
    has: (key) => Object.hasOwn(map, key),
    create(key) {
      const { name, path } = childPlace(sighting, key);
      return { name, path: field ? [...path, field] : path, own: null, parent: '{}' };
    },
  };
}

export function writeMap(json: string, edits: Edit[], patch: Patch): string {
  return editJsonItems(json, edits, {
    nameOf: (item) => parse(item.match(LABEL)?.[1]) as string,
    edit(item, key, inner) {
      const label = item?.match(LABEL)?.[0] ?? `${stringify(key)}:`;
      const value = patch(item?.slice(label.length) ?? null, inner);
      return value && label + value;
    },
  });
}
