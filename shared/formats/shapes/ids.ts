/**
 * Steps that tie a path to one particular record. `[id=7]` is the item of a list that has that id,
 * at any index. `(id=7)` goes no deeper, and only checks that the current object has that id.
 */

import { type Edit, firstStep, type Path } from '../edit.ts';
import { asList, asMap } from '../json.ts';
import { indexAt, stepAt } from './positions.ts';

const ID_STEP = /^([[(])(\w+)=(.*)[\])]$/s;

export const isIdStep = (step = ''): boolean => ID_STEP.test(step);

/** Whether the step picks an item of a list: `[0]` or `[id=7]`. */
export const isItemStep = (step = ''): boolean =>
  !!indexAt(step) || (step[0] === '[' && isIdStep(step));

/** Drops steps such as `(id=7)`. */
export const withoutIdChecks = (path: Path): Path =>
  path.filter((step) => step[0] !== '(' || !isIdStep(step));

/** Resolves each edit's first step against `holder`, if that step is `[id=7]` or `(id=7)`. */
export const followIds = (holder: unknown, edits: Edit[]): Edit[] =>
  edits.flatMap((edit): Edit | [] => {
    const [, bracket, field = '', id] = firstStep(edit).match(ID_STEP) ?? [];
    if (!bracket || typeof holder !== 'object') return edit;
    const path = edit.path.slice(1);
    const hasId = (record: unknown): boolean => `${asMap(record)[field]}` === id;
    // The id is checked at each edit, since an app may fill a live object with another record.
    if (bracket === '(')
      return { ...edit, path, update: (own) => (hasId(holder) ? edit.update(own) : own) };
    const index = asList(holder).findIndex(hasId);
    return index < 0 ? [] : { ...edit, path: [stepAt(index), `(${field}=${id})`, ...path] };
  });
