/** `promo,chat`: the names that are on. */
import type { Edit, Patch } from '../edit.ts';
import type { Found, Place } from '../flag.ts';
import { editTextItems, splitTextItems } from '../items.ts';
import { editMember, isName, readNames } from './names.ts';

const REGEXP_FLAGS = /^[dgimsuvy]{1,4}$/;

export const readCommaList = (text: string, place: Place, found: Found): boolean =>
  !REGEXP_FLAGS.test(text) && readNames(splitTextItems(text), place, found);

export function writeCommaList(text: string, edits: Edit[], patch: Patch): string {
  if (!splitTextItems(text).every((name) => !name || isName(name))) return text;
  return editTextItems(text, edits, { nameOf: String, edit: editMember(patch, String) });
}
