/** More collections for a new flag in storage: an empty entry in any shape, and a key beside its siblings. */

import { firstStep } from '../../formats/edit.ts';
import type { Collection } from '../../formats/flag.ts';
import { toText } from '../../formats/json.ts';
import { KEY_STEM } from '../../formats/naming.ts';
import type { StoredOverride } from '../../formats/override.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { collectionLike, MAP, RECORDS } from './list.ts';

/** An example of each shape. `parent` is the empty container to create, where the shape's reader cannot tell. */
const SHAPES: { model: string; parent?: string }[] = [
  { model: MAP },
  { model: '{"name":1}' },
  { model: RECORDS },
  { model: '["name"]', parent: '[]' },
  { model: 'name', parent: '""' },
  { model: 'name=1' },
];
const BRACKET = /^[[{]?/;

/** The shapes on offer: any for an absent entry, only lists for `[]`. The first added flag settles the shape. */
export function blankCollections(text: string | undefined, first?: StoredOverride): Collection[] {
  const collections = SHAPES.filter(
    ({ model }) => text === undefined || model.match(BRACKET)?.[0] === text.charAt(0),
  ).map(({ model, parent }): Collection => {
    const collection = collectionLike(model);
    return { ...collection, create: (name) => ({ parent, ...collection.create(name) }) };
  });
  if (!first) return collections;
  const alike = collections.filter(({ create }) => {
    const { path, parent } = create(firstStep(first));
    return path.length === first.path.length && parent === (first.parent ?? parent);
  });
  const typeOfValue = typeof JSON.parse(first.value ?? 'true');
  return [alike.find(({ sample }) => typeof sample === typeOfValue) ?? alike[0] ?? []].flat();
}

/** Beside `feature:promo`, another key that starts with `feature:`. */
export function siblingCollections(source: Source, own: string): Collection[] {
  const stem = nameOf(source).match(KEY_STEM)?.[0];
  if (!stem) return [];
  const create: Collection['create'] = (typed) => {
    const name = typed.startsWith(stem) ? typed : stem + typed;
    return {
      source: `${prefixOf(source)}:${name}`,
      name,
      path: [],
      own: null,
      parent: '{}',
      fixedType: 'string',
    };
  };
  return [{ path: [], sample: toText(own), title: `${prefixOf(source)}, a key ${stem}…`, create }];
}
