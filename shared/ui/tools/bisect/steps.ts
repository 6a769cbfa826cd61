/** Taking the page through a bisect, whose state is kept on a shelf. */

import { stateOf, turned } from '../../../formats/codecs.ts';
import type { Override } from '../../../formats/override.ts';
import type { Change } from '../../../store/snapshot.ts';
import type { Session } from '../../model/session.ts';
import { type Bisect, narrow, onTrial, type Verdict } from './search.ts';

const PARTS = ['earlier', 'suspects', 'culprit'] as const;

const shelve = (bisect?: Bisect): Change => ({
  shelve: PARTS.map((name) => ({ shelf: 'bisect', name, overrides: bisect?.[name] })),
});

export function currentBisect({ page }: Session): Bisect | undefined {
  const sets = page.snapshot.shelves.bisect?.map(({ name, overrides }) => [name, overrides]);
  return sets?.length ? { earlier: [], suspects: [], ...Object.fromEntries(sets) } : undefined;
}

/** A step replaces all the overrides, and would take the staged edits with it. */
function checkNothingStaged({ edits }: Session): void {
  if (edits.staged.size) throw Error('Apply or discard the staged edits first.');
}

const loadTrial = ({ edits }: Session, bisect: Bisect): Promise<void> =>
  edits.replace(bisect.culprit ? bisect.earlier : onTrial(bisect.suspects), shelve(bisect));

export function answer(session: Session, bisect: Bisect, verdict: Verdict): Promise<void> {
  checkNothingStaged(session);
  return loadTrial(session, narrow(bisect, verdict));
}

export function endBisect(session: Session, { earlier, culprit }: Bisect): Promise<void> {
  if (culprit) return session.page.change(shelve());
  checkNothingStaged(session);
  return session.edits.replace(earlier, shelve());
}

function start(session: Session, suspects: Override[]): Promise<void> {
  if (!suspects.length) throw Error('There is nothing to bisect.');
  session.list.isMenuOpen = false;
  return loadTrial(session, { earlier: session.edits.overrides(), suspects });
}

/** Includes the staged edits, which are applied when the bisect ends. */
export const bisectOverrides = (session: Session): Promise<void> =>
  start(session, session.edits.overrides());

export function bisectEveryFlag(session: Session): Promise<void> {
  checkNothingStaged(session);
  return start(session, everyFlagOn(session));
}

export const everyFlagOn = ({ page, list }: Session): Override[] =>
  list
    .sectionsOf(page.catalog.rows)
    .flatMap(({ rows }) => rows)
    .filter((row) => stateOf(row) === false)
    .map((row) => page.overrideOf(row, turned(row, true, row.own)));
