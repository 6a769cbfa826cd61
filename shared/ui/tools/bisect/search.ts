import type { Setting } from '../../../formats/override.ts';
import { isOn, spell } from '../../../formats/spelling.ts';
import type { Change } from '../../../store/page.ts';
import type { Session } from '../../model/session.ts';

/** A search for the one override that breaks the page. It is stored, so it outlasts reloads. */
export interface Bisect {
  /** The overrides to go back to. */
  earlier: Setting[];
  suspects: Setting[];
  /** Set when it is over: the flag, or nothing if no one flag is to blame. */
  culprit?: Setting[];
}

export function currentBisect({ page }: Session): Bisect | undefined {
  const sets = page.shelves.bisect.map(({ name, settings }) => [name, settings]);
  return sets.length ? { earlier: [], suspects: [], ...Object.fromEntries(sets) } : undefined;
}

/** The half that is in force. The last suspect is tried alone, to confirm it. */
export const onTrial = (suspects: Setting[]): Setting[] =>
  suspects.slice(0, Math.ceil(suspects.length / 2));

export const stepsLeft = ({ suspects }: Bisect): number =>
  Math.ceil(Math.log2(suspects.length)) + 1;

export function narrow({ earlier, suspects }: Bisect, isBad: boolean): Bisect {
  if (suspects.length < 2) return { earlier, suspects, culprit: isBad ? suspects : [] };
  const tried = onTrial(suspects);
  return { earlier, suspects: isBad ? tried : suspects.slice(tried.length) };
}

const shelve = (bisect?: Bisect): Change => ({
  shelve: (['earlier', 'suspects', 'culprit'] as const).map((part) => [
    'bisect',
    part,
    bisect?.[part] ?? null,
  ]),
});

export const takeStep = (session: Session, bisect: Bisect): Promise<void> =>
  session.replace(bisect.culprit ? bisect.earlier : onTrial(bisect.suspects), shelve(bisect));

export const endBisect = (session: Session, { earlier, culprit }: Bisect): Promise<void> =>
  culprit ? session.change(shelve()) : session.replace(earlier, shelve());

export function startBisect(session: Session, suspects: Setting[]): Promise<void> {
  if (!suspects.length) throw Error('There is nothing to bisect.');
  session.menuOpen = false;
  return takeStep(session, { earlier: session.page.record.overrides, suspects });
}

export const everyFlagOn = ({ catalog }: Session): Setting[] =>
  catalog.rows
    .filter(({ own }) => isOn(own) === false)
    .map(({ source, path, own }) => ({ source, path, value: spell(true, own as string) }));
