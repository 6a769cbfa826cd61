/** `[{"data": …}]`: an array whose items have no names, such as a router's matches. Its steps are `[0]`, `[1]`. */
import type { Edit, Patch } from '../edit.ts';
import { editJsonItems } from '../items.ts';

const POSITION = /^\[(\d+)\]$/;

export const stepAt = (index: number | string): string => `[${index}]`;

/** `[2]` gives `2`, and any other kind of step gives undefined. */
export const indexAt = (step = ''): string | undefined => step.match(POSITION)?.[1];

export function writePositions(json: string, edits: Edit[], patch: Patch): string {
  let index = 0;
  return editJsonItems(json, edits, {
    nameOf: () => stepAt(index++),
    edit: (item, _step, inner) => item && (patch(item, inner) ?? item),
  });
}
