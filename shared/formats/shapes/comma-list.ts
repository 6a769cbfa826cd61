/** `promo,chat`: the names that are on. */
import type { Edit, Patch } from '../edit.ts';
import { editTextItems, splitTextItems } from '../items.ts';
import { editMember, isName } from './names.ts';

export function writeCommaList(text: string, edits: Edit[], patch: Patch): string {
  if (!splitTextItems(text).every((name) => !name || isName(name))) return text;
  return editTextItems(text, edits, { nameOf: String, edit: editMember(patch, String) });
}
