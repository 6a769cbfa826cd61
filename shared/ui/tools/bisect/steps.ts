/** Taking the page through a bisect, whose state is kept on a shelf. */

import { stateOf, turned } from '../../../formats/codecs.ts';
import type { Override } from '../../../formats/override.ts';
import type { Change } from '../../../store/snapshot.ts';
import type { Session } from '../../model/session.ts';
import { type Bisect, onTrial } from './search.ts';

const PARTS = ['earlier', 'suspects', 'culprit'] as const;

const shelve = (bisect?: Bisect): Change => ({
  shelve: PARTS.map((name) => ({ shelf: 'bisect', name, overrides: bisect?.[name] })),
});

export function currentBisect({ page }: Session): Bisect | undefined {
  const sets = page.snapshot.shelves.bisect.map(({ name, overrides }) => [name, overrides]);
  return sets.length ? { earlier: [], suspects: [], ...Object.fromEntries(sets) } : undefined;
}

export const takeStep = ({ edits }: Session, bisect: Bisect): Promise<void> =>
  edits.replace(bisect.culprit ? bisect.earlier : onTrial(bisect.suspects), shelve(bisect));

export const endBisect = ({ page, edits }: Session, { earlier, culprit }: Bisect): Promise<void> =>
  culprit ? page.change(shelve()) : edits.replace(earlier, shelve());

export function startBisect(session: Session, suspects: Override[]): Promise<void> {
  if (!suspects.length) throw Error('There is nothing to bisect.');
  session.list.isMenuOpen = false;
  return takeStep(session, { earlier: [...session.page.applied.values()], suspects });
}

export const everyFlagOn = ({ page, list }: Session): Override[] =>
  list
    .sectionsOf(page.catalog.rows)
    .flatMap(({ rows }) => rows)
    .filter((row) => stateOf(row) === false)
    .map((row) => ({
      source: row.source,
      path: row.path,
      value: turned(row, true, row.own),
    }));
