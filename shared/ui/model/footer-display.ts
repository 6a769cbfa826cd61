/** What the footer shows and does, in any view. */
import { IS_COMPACT } from '../../formats/compact.ts';
import { inAllPlaces, type Override } from '../../formats/override.ts';
import type { Load } from '../../store/snapshot.ts';
import type { Session } from './session.ts';
import type { Status } from './status.ts';
import { plural } from './wording.ts';

export interface FooterDisplay {
  count: string;
  /** Such as `, 2 not in effect`. */
  trouble: string;
  lasts: string;
  load: Load;
  applyLabel: string;
}

function howLong({ page }: Session, overrides: Override[], load: Load): string {
  const { firstTab } = page.snapshot;
  const needs = inAllPlaces(overrides).map(({ source }) => page.kindOf(source)?.needs);
  const isTied = load === 'tab' || firstTab === 'held';
  const inTab =
    firstTab === 'once'
      ? 'for one load of the new tab'
      : 'in the new tab for as long as the first tab stays open';
  const isMixed = needs.some(Boolean) && !needs.every(Boolean);
  if (isTied && isMixed) return `What is stored lasts until you reset it. The rest lasts ${inTab}.`;
  if (isTied && (load === 'tab' || needs.every(Boolean))) return `Lasts ${inTab}.`;
  if (!overrides.length || (needs.some(Boolean) && !page.hasLastingHook)) return '';
  // Without the first tab's hook, an app that rewrites its storage as it starts ends the override.
  if (isTied) return `Lasts ${inTab}, and then until the app rewrites it.`;
  return 'Lasts on this site until you reset it.';
}

export function footerDisplayOf(session: Session, rows: number): FooterDisplay {
  const { page, edits } = session;
  const overrides = edits.overrides();
  const load = page.loadFor(overrides);
  const part = (count: number, words: string): string => (count ? `, ${count} ${words}` : '');
  const countOf = (wanted: Status): number =>
    [...page.applied.values()].filter(({ status }) => status === wanted).length;
  return {
    count: plural(rows, 'flag') + part(edits.staged.size, 'staged'),
    trouble:
      part(countOf('failed'), 'not in effect') +
      (IS_COMPACT ? '' : part(countOf('partial'), 'partly in effect')),
    lasts: howLong(session, overrides, load),
    load,
    applyLabel: load === 'tab' ? 'Apply in new tab' : 'Apply and reload',
  };
}
