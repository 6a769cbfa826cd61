import type { Override } from '../../../formats/override.ts';

/** A search for the one override that breaks the page. It is stored, so it outlasts reloads. */
export interface Bisect {
  /** The overrides to go back to. */
  earlier: Override[];
  suspects: Override[];
  /** Set once the bisect is over: the one override to blame, or empty if there is no single one. */
  culprit?: Override[];
}

export type Verdict = 'Good' | 'Bad';

/** The half of the suspects that this step applies. The last suspect is tried alone, to confirm it. */
export const onTrial = (suspects: Override[]): Override[] =>
  suspects.slice(0, Math.ceil(suspects.length / 2));

export const stepsLeft = ({ suspects }: Bisect): number =>
  Math.ceil(Math.log2(suspects.length)) + 1;

export function narrow({ earlier, suspects }: Bisect, verdict: Verdict): Bisect {
  const isBad = verdict === 'Bad';
  if (suspects.length < 2) return { earlier, suspects, culprit: isBad ? suspects : [] };
  const tried = onTrial(suspects);
  return { earlier, suspects: isBad ? tried : suspects.slice(tried.length) };
}
