/** `promo=1,chat=0` */
import type { Edit, Patch } from '../edit.ts';
import type { Collection } from '../flag.ts';
import { editTextItems } from '../items.ts';
import { toRaw, toText } from '../json.ts';
import { pickModel } from '../spelling.ts';
import { type Cursor, childCursor, type ParsedNode } from '../walk.ts';
import { isName } from './names.ts';

const LABEL = /^[^=]*=\s*/;

const nameOfPair = (item: string): string => item.replace(/=.*/s, '').trim();

/** `a=1` is a pair, but padded base64 such as `YQ==` is not. */
export const isPair = (item: string): boolean =>
  LABEL.test(item) && isName(nameOfPair(item)) && !item.endsWith(`${nameOfPair(item)}==`);

export const fitsPair = (value: string): boolean => !/[,;&|]|^\s|\s$/.test(toText(value));

export function readPairs(items: string[], cursor: Cursor): ParsedNode[] | false {
  const pairs = items.filter(Boolean);
  if (!pairs.length || !pairs.every(isPair)) return false;
  const values = new Map(pairs.map((item) => [nameOfPair(item), item.replace(LABEL, '')]));
  return [
    { ...cursor, value: values, shape: 'pairs' },
    ...[...values].map(
      ([name, value]): ParsedNode => ({ ...childCursor(cursor, name), value, item: 'pair' }),
    ),
  ];
}

export const pairsCollection = (node: ParsedNode): Collection => ({
  path: node.path,
  sample: pickModel([...(node.value as Map<string, string>).values()], String),
  create: (name) => ({ ...childCursor(node, name), own: null, item: 'pair', parent: '""' }),
});

export function writePairs(text: string, edits: Edit[], patch: Patch): string {
  return editTextItems(text, edits, {
    nameOf: (item) => (LABEL.test(item) ? nameOfPair(item) : undefined),
    edit(item, name, inner) {
      const label = item?.match(LABEL)?.[0] ?? `${name}=`;
      const next = patch(item && toRaw(item.slice(label.length)), inner);
      if (next && !(fitsPair(next) && isName(name))) return item;
      return next && label + toText(next);
    },
  });
}
