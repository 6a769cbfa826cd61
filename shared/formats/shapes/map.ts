/** `{"promo": true, "cart": {"coupons": false}, "chat": {"enabled": true}}` */
import type { Edit, Patch } from '../edit.ts';
import { childPlace, type Found, type Place, type Visit } from '../flag.ts';
import { editJsonItems } from '../items.ts';
import { isMap, type JsonMap, parse, stringify } from '../json.ts';
import { descriptionOf, switchFieldOf } from './records.ts';

export const LABEL = /^("[^"\\]*(?:\\.[^"\\]*)*")\s*:\s*/;

const METADATA = /^(description|id)$/;

export function readMap(map: JsonMap, place: Place, found: Found, visit: Visit): void {
  // zustand's envelope. Its version is no flag, and neither is redux-persist's `_persist`.
  if (isMap(map.state) && typeof map.version === 'number') {
    visit(map.state, { ...place, path: [...place.path, 'state'] }, found);
    return;
  }
  const keys = Object.keys(map).filter((key) => key !== '_persist');
  // At the top of a collection, `enabled` is a flag's name rather than its state.
  const field = place.name && switchFieldOf(map);
  if (!field) addCollection(map[keys[0] as string], place, found);
  for (const key of keys) {
    const child = childPlace(place, key);
    if (key === field) {
      const own = stringify(map[key]);
      found.flags.push({ ...child, name: place.name, own, description: descriptionOf(map) });
    } else if (!field || !METADATA.test(key)) {
      visit(map[key], child, found);
    }
  }
}

function addCollection(first: unknown, place: Place, found: Found): void {
  const field = isMap(first) && switchFieldOf(first);
  found.collections.push({
    path: place.path,
    sample: field ? first[field] : first,
    create(key) {
      const { name, path } = childPlace(place, key);
      return { name, path: field ? [...path, field] : path, own: null, parent: '{}' };
    },
  });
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
