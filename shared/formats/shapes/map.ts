/** `{"promo": true, "cart": {"coupons": false}, "chat": {"enabled": true}}` */

import { IS_COMPACT } from '../compact.ts';
import type { Edit, Patch } from '../edit.ts';
import type { Collection } from '../flag.ts';
import { editJsonItems } from '../items.ts';
import { asMap, isMap, isString, type JsonMap, parse, stringify } from '../json.ts';
import { pickModel } from '../spelling.ts';
import { type Cursor, childCursor, type ParsedNode } from '../walk.ts';
import { decidedVariant, holdsDefinitions, isDefinition } from './flagd.ts';
import { recordName, switchFieldOf } from './records.ts';

/** A key and its colon. */
const LABEL = /^("[^"\\]*(?:\\.[^"\\]*)*")\s*:\s*/;

const METADATA = /^(description|id)$/;

export function readMap(
  map: JsonMap,
  cursor: Cursor,
  visit: (value: unknown, cursor: Cursor) => ParsedNode[],
): ParsedNode[] {
  // zustand's envelope. Its version is no flag, and neither is redux-persist's `_persist`.
  if (isMap(map.state) && typeof map.version === 'number') {
    return visit(map.state, { ...cursor, path: [...cursor.path, 'state'] });
  }
  // Beside flagd's flags lie its schema, metadata and shared rules.
  if (holdsDefinitions(map.flags))
    return visit(map.flags, { ...cursor, path: [...cursor.path, 'flags'] });
  if (isDefinition(map))
    return [{ ...cursor, value: map.variants[decidedVariant(map) as string], definition: map }];
  // A normalised cache, such as Apollo's, keeps a record under its id: `FeatureFlag:7`.
  const title =
    !IS_COMPACT &&
    map.id !== undefined &&
    cursor.key.replace(/.*:/, '') === `${map.id}` &&
    recordName(map);
  // At the top of a collection, `enabled` is a flag's name rather than its state.
  const field = (cursor.name || title) && switchFieldOf(map);
  if (title && field && title !== map.id)
    return [{ ...childCursor(cursor, field), name: title, value: map[field], owner: map }];
  const inner = Object.keys(map).flatMap((key): ParsedNode[] => {
    const child = childCursor(cursor, key);
    if (key === '_persist' || (field && METADATA.test(key))) return [];
    return field && key === field
      ? [{ ...child, name: cursor.name, value: map[key], owner: map }]
      : visit(map[key], child);
  });
  // Offer no collection for one flag's own object, or for flagd's flags, where a new flag would need variants.
  return field || holdsDefinitions(map)
    ? inner
    : [{ ...cursor, value: map, shape: 'map' }, ...inner];
}

/** The boolean field that all values share: `current` in `{"promo": {"current": true}, "chat": {"current": false}}`. */
function sharedFieldOf(values: unknown[]): string | undefined {
  const [first, second] = values;
  return Object.keys(asMap(second && first)).find((field) =>
    values.every((value) => typeof asMap(value)[field] === 'boolean'),
  );
}

export function mapCollection(node: ParsedNode): Collection {
  const map = asMap(node.value);
  const keys = Object.keys(map).filter((key) => key !== '_persist');
  const shared = !IS_COMPACT && sharedFieldOf(keys.map((key) => map[key]));
  const fieldOf = (value: unknown): string | false | undefined =>
    isMap(value) && (switchFieldOf(value) ?? shared);
  const stateIn = (value: unknown): unknown => asMap(value)[fieldOf(value) || ''] ?? value;
  const model = pickModel(
    keys.map((key) => map[key]),
    stateIn,
  );
  const field = fieldOf(model);

  /** A dotted name nests, unless the app's own keys have dots. */
  const stepsOf = (name: string): string[] =>
    keys.some((key) => key.includes('.')) ? [name] : name.split('.');
  return {
    path: node.path,
    sample: stateIn(model),
    isAllText: !IS_COMPACT && keys.length > 0 && keys.every((key) => isString(stateIn(map[key]))),
    has(name, steps = stepsOf(name)) {
      let holder: unknown = map;
      for (const step of steps) {
        if (!isMap(holder)) return true;
        if (!Object.hasOwn(holder, step)) return false;
        holder = holder[step];
      }
      return true;
    },
    create(name, steps = stepsOf(name)) {
      const path = [...node.path, ...steps, ...(field && steps.length === 1 ? [field] : [])];
      return { name: childCursor(node, name).name, path, own: null, parent: '{}' };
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
