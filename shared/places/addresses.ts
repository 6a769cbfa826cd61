/** Ids in the address of a place: `/api/users/7`, `/projects/acme`, `?id=2` or the key `project:7`. */

import { suggestsItems } from '../formats/naming.ts';
import type { Override, Place } from '../formats/override.ts';
import { isIdStep, isItemStep, withoutIdChecks } from '../formats/shapes/ids.ts';
import { indexAt } from '../formats/shapes/positions.ts';
import type { Naming } from './model.ts';
import { isOwnName } from './own-lists.ts';

const ENDS_IN_ID = /(?<=^|[:_.#-])(\d+|[\da-f-]{20,})$/i;
/** A number after one of these segments is a version or a build, as in `/api/2`, and not a record's id. */
const BEFORE_VERSION = /^(api|v|version|data|)$/;
const PARAMETER_VALUE = /(?<!\?flag)=[^&?]*/g;

/** What apps have many of, as a word of an address or the name of a parameter. */
export const RECORD_NOUN =
  /^(user|member|customer|account|org|organi[sz]ation|company|tenant|team|workspace|space|project|site|shop|board|repo|repository|product|order)$/;

function withAnyId(segment: string, index: number, all: string[]): string {
  const before = all[index - 1] ?? 'start';
  if (ENDS_IN_ID.test(segment))
    return BEFORE_VERSION.test(before) ? segment : segment.replace(ENDS_IN_ID, '*');
  const followsNoun = RECORD_NOUN.test(before) || (before.length > 3 && suggestsItems(before));
  const isOwn = !/[a-z]/i.test(segment) || (!/\d/.test(segment) && isOwnName(segment));
  return followsNoun && !isOwn ? '*' : segment;
}

const addressWithAnyId = (address: string): string => address.split('/').map(withAnyId).join('/');

/** A place's id with record ids blanked out: `/api/users/7` and `/api/users/8` both give `/api/users/*`. */
export function anyIdOf({ source, path }: Place): string {
  const [address = '', query = ''] = source.split(/(\?.*)/s);
  const steps = withoutIdChecks(path).map((step, at, all) =>
    isItemStep(step) || (at < all.length - 1 && ENDS_IN_ID.test(step)) ? '*' : step,
  );
  return [addressWithAnyId(address), query.replace(PARAMETER_VALUE, ''), ...steps].join('\0');
}

/** The ids on the way to a place: `7` and `b` for `/api/users/7` at `(id=b)`. */
function idsOf({ source, path }: Place): string[] {
  const wordsIn = (text: string): string[] => text.replace(/\w+=/g, ' ').match(/\w+/g) ?? [];
  const others = new Set(wordsIn(anyIdOf({ source, path })));
  const steps = path.filter((step) => !indexAt(step));
  return wordsIn([source, ...steps].join(' ')).filter((word) => !others.has(word));
}

/** Whether both places have ids and share none, as in project 1 and project 2. */
export function areInOtherRecords(one: Place, other: Place): boolean {
  const [ids, otherIds] = [idsOf(one), idsOf(other)];
  return ids.length > 0 && otherIds.length > 0 && !ids.some((id) => otherIds.includes(id));
}

/** Whether the tester chose “Leave it” for this place. Leaving `/api/users/7` also leaves `/api/users/8`. */
export const isLeftAlone = (place: Place, { left }: Pick<Override, 'left'>): boolean =>
  !!left?.some((one) => anyIdOf(one) === anyIdOf(place));

export const isInRecord = ({ path }: Place, { label, record }: Naming): boolean =>
  !!record ||
  addressWithAnyId(label) !== label ||
  path.slice(0, -1).some((step) => isIdStep(step) || isItemStep(step) || ENDS_IN_ID.test(step));
