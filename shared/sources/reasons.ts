/** The reasons for a failed override, and for passing over a source, that several kinds have in common. */

import type { Listing } from '../formats/flag.ts';
import { isIdStep } from '../formats/shapes/ids.ts';
import type { Delivery } from '../page/hook.ts';
import type { OverrideFacts, Reason } from './kind.ts';

export const cameFirst = (hook?: Delivery): boolean => hook === 'lasting' || hook === 'tab';

export function whyMissing({ override, reading, seen }: OverrideFacts): Reason | undefined {
  if (!reading || reading.hint) return 'not loaded';
  if (seen !== null || override.parent) return undefined;
  // A missing source or particular record may come back, as after a sign-in, so the flag is only “not loaded”.
  return reading.seen && !override.path.some(isIdStep) ? 'flag gone' : 'not loaded';
}

/** For a kind with no `whyNot` of its own, whose overrides a guard puts in at every load. */
export function whyNotGiven(facts: OverrideFacts): Reason | undefined {
  if (!cameFirst(facts.hook)) return 'no hook';
  return facts.holds ? undefined : (whyMissing(facts) ?? 'changed since load');
}

export const isEmpty = ({ flags, collections }: Listing): boolean =>
  !flags.length && !collections.length;

export const NOT_FLAGS = 'it does not look like flags. To edit it anyway, add it as a source';
