/** A flag that passes through several places. */
import { h, type VNode } from 'preact';
import { idOf } from '../../../formats/override.ts';
import type { RowProps, Tool } from '../../edition.ts';
import type { Joiner } from '../../model/survey.ts';
import { useSession } from '../../views/controls.tsx';
import { joinStates, spread } from './overrides.ts';
import { joinRows } from './rows.ts';

function PlaceList({ row, isExpanded }: RowProps): VNode | null {
  const { survey } = useSession();
  if (!isExpanded) return null;
  const followers = survey.page.record.overrides.filter(({ follows }) => follows === idOf(row));
  const titles = new Set(
    [row, ...(row.places ?? []), ...followers].map(({ source, path }) =>
      [survey.titleOf(source), ...path.slice(0, -1)].join(' › '),
    ),
  );
  return titles.size > 1 ? (
    <div class="notes">
      <p>This flag is in:</p>
      {[...titles].map((title) => (
        <p key={title}>{title}</p>
      ))}
    </div>
  ) : null;
}

export const places: Tool = { InRow: PlaceList };

export const joiner: Joiner = { joinRows, joinStates, spread };
