/** `promo=1,chat=0` */
import type { Edit, Patch } from '../edit.ts';
import { childPlace, type Flag, type Found, type Place } from '../flag.ts';
import { editTextItems, splitTextItems } from '../items.ts';
import { type Raw, toRaw, toText } from '../json.ts';
import { isName } from './names.ts';

function splitPair(item: string): { label: string; name?: string; value: string } {
  const [label = '', name] = item.match(/^([^=]*)=\s*/) ?? [];
  return { label, name: name?.trim(), value: item.slice(label.length) };
}

export function readPairs(text: string, place: Place, found: Found): boolean {
  const pairs = splitTextItems(text).filter(Boolean).map(splitPair);
  if (!pairs.length || !pairs.every(({ name }) => name && isName(name))) return false;

  const pair = (name: string, own: Raw): Flag => ({
    ...childPlace(place, name),
    own,
    item: 'pair',
  });
  const values = new Map(pairs.map(({ name, value }) => [name as string, value]));
  for (const [name, value] of values) found.flags.push(pair(name, toRaw(value)));
  found.collections.push({
    path: place.path,
    sample: pairs[0]?.value,
    create: (name) => ({ ...pair(name, null), parent: '""' }),
  });
  return true;
}

export function writePairs(text: string, edits: Edit[], patch: Patch): string {
  return editTextItems(text, edits, {
    nameOf: (item) => splitPair(item).name,
    edit(item, name, inner) {
      const { label, value } = splitPair(item ?? `${name}=`);
      const next = patch(item && toRaw(value), inner);
      return next && label + toText(next);
    },
  });
}
