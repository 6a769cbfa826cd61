/** `["promo", "chat"]`: the names that are on. */
import type { Edit, Patch } from '../edit.ts';
import type { Flag, Found, Place } from '../flag.ts';
import { editJsonItems, type ItemSyntax } from '../items.ts';
import { isString, parse, stringify } from '../json.ts';

/** Not a path or URL, a number, a `name:true` pair, or what a careless `setItem` leaves behind. */
export const isName = (text: string): boolean =>
  /^(?!(undefined|null|NaN|0x.*|.*:\s*(true|false|[01])|.*\/\/.*)$)[\d_$@-]*\p{L}[^=,;&|"[\]{}]*$/u.test(
    text,
  );

const COUNTRY = /^([a-z]{2}|[A-Z]{2,3}|[A-Z][a-z]+( [A-Z][a-z]+)*)$/;

export function readNames(list: unknown[], place: Place, found: Found): boolean {
  const names = [...new Set(list)].filter((name) => name !== '');
  if (!names.every((name): name is string => isString(name) && isName(name))) return false;
  const mayBeCountries = /^flags$/i.test(place.key) && names.length > 1;
  if (mayBeCountries && names.every((name) => COUNTRY.test(name))) return false;

  const member = (name: string, own: string): Flag => ({
    name,
    path: [...place.path, name],
    own,
    item: 'member',
    description: place.name && `In ${place.name}`,
  });
  // Sorted, so that a name keeps its row when it leaves the list.
  for (const name of names.sort()) found.flags.push(member(name, 'true'));
  found.collections.push({
    path: place.path,
    sample: true,
    create: (name) => member(name, 'false'),
  });
  return true;
}

/** A member reads as true and an absent name as false. */
export const editMember =
  (patch: Patch, spell: (name: string) => string): ItemSyntax['edit'] =>
  (item, name, edits) =>
    patch(String(item !== null), edits) === 'true' ? (item ?? spell(name)) : null;

export function writeNames(json: string, edits: Edit[], patch: Patch): string {
  return editJsonItems(json, edits, {
    nameOf: (item) => parse(item) as string,
    edit: editMember(patch, stringify),
  });
}
