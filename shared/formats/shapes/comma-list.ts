/** `promo,chat`: the names that are on. */
import type { Edit, Patch } from '../edit.ts';
import { editTextItems } from '../items.ts';
import { editMember } from './names.ts';

export function writeCommaList(text: string, edits: Edit[], patch: Patch): string {
  return editTextItems(text, edits, { nameOf: String, edit: editMember(patch, String) });
}
