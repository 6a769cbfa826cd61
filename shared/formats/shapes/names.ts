/** `["promo", "chat"]`: the names that are on, or in `disabledFeatures` those that are off. Text such as `promo,chat` is the same shape. */
import { OFF_LIST } from '../codecs.ts';
import type { Edit, Patch } from '../edit.ts';
import type { Collection } from '../flag.ts';
import { editJsonItems, editTextItems, type ItemSyntax, splitTextItems } from '../items.ts';
import { asList, isString, parse, stringify } from '../json.ts';
import { suggestsOffList } from '../naming.ts';
import { type Cursor, childCursor, type ParsedNode } from '../walk.ts';

const NAME = /^[\d_$@-]*\p{L}[^=,;&|"[\]{}]*$/u;
const CARELESS_SET_ITEM = /^(undefined|null|NaN)$/;
const NUMBER_URL_OR_PAIR = /^0x|\/\/|:\s*(true|false|[01])$/;

export const isName = (text: string): boolean =>
  NAME.test(text) && !CARELESS_SET_ITEM.test(text) && !NUMBER_URL_OR_PAIR.test(text);

export function readNames(list: unknown[] | string, cursor: Cursor): ParsedNode[] | false {
  const names = [...new Set(isString(list) ? splitTextItems(list) : list)].filter(
    (name) => name !== '',
  );
  if (!names.every((name): name is string => isString(name) && isName(name))) return false;
  if (cursor.isLookalike?.(names, cursor.key, list)) return false;

  const isOff = suggestsOffList(cursor.key);
  // Sorted, so that a name keeps its row when it leaves the list.
  const members = names.sort().map(
    (name): ParsedNode => ({
      ...childCursor(cursor, name),
      name,
      value: !isOff,
      item: 'member',
      isOff,
    }),
  );
  return [{ ...cursor, value: list, shape: 'names', isOff }, ...members];
}

export const namesCollection = ({ path, name: list, isOff }: ParsedNode): Collection => ({
  path,
  sample: true,
  create: (name) => ({
    name,
    path: [...path, name],
    own: 'false',
    item: 'member',
    codec: isOff ? OFF_LIST : undefined,
    description: list && `${isOff ? 'Off while in' : 'In'} ${list}`,
  }),
});

/** A member reads as true and an absent name as false. It can hold no other value. */
const editMember =
  (patch: Patch, spell: (name: string) => string): ItemSyntax['edit'] =>
  (item, name, edits) => {
    const next = patch(String(item !== null), edits) ?? 'false';
    if (next === 'false') return null;
    return item ?? (next === 'true' && isName(name) ? spell(name) : null);
  };

export function writeNames(json: string, edits: Edit[], patch: Patch): string {
  if (!asList(parse(json)).every(isString)) return json;
  return editJsonItems(json, edits, {
    nameOf: (item) => parse(item) as string,
    edit: editMember(patch, stringify),
  });
}

/** `promo,chat` */
export function writeCommaList(text: string, edits: Edit[], patch: Patch): string {
  return editTextItems(text, edits, { nameOf: String, edit: editMember(patch, String) });
}
