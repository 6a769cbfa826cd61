/** Where a new flag can go in storage, other than in a collection that has some. */
import { findFlags } from '../../formats/find-flags.ts';
import type { Collection } from '../../formats/flag.ts';
import { stringify, toText } from '../../formats/json.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';

/** Each shape, with the container that its first flag needs where its reader would not know. */
const SHAPES: [model: string, parent?: string][] = [
  ['{"name":true}'],
  ['{"name":1}'],
  ['[{"name":"","active":true}]'],
  ['["name"]', '[]'],
  ['name', '""'],
  ['name=1'],
];
const BRACKET = /^[[{]?/;
const KEY_STEM = /^.*?(flag|feature|toggle|experiment|ff)s?[^a-z\d]+/i;

export const isBlank = (text: string): boolean => ['', '{}', '[]'].includes(text);

/** The shapes that an entry could take: any if it is absent, and those with its brackets if it is empty. */
export const blankPlaces = (text?: string): Collection[] =>
  SHAPES.filter(
    ([model]) => text === undefined || model.match(BRACKET)?.[0] === text.charAt(0),
  ).map(([model, parent]) => {
    const [collection] = findFlags(stringify(model), 'flags', 'everything').collections as [
      Collection,
    ];
    return {
      ...collection,
      isBlank: true,
      create: (name) => ({ parent, ...collection.create(name) }),
    };
  });

/** Beside `feature:promo`, another key that starts with `feature:`. */
export function siblingPlaces(source: Source, own: string): Collection[] {
  const stem = nameOf(source).match(KEY_STEM)?.[0];
  function create(typed: string): ReturnType<Collection['create']> {
    const name = typed.startsWith(stem as string) ? typed : stem + typed;
    return {
      source: `${prefixOf(source)}:${name}`,
      name,
      path: [],
      own: null,
      parent: '{}',
      fixedType: 'string',
    };
  }
  return stem
    ? [{ path: [], sample: toText(own), title: `${prefixOf(source)}, a key ${stem}…`, create }]
    : [];
}
