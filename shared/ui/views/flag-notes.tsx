import { h, type VNode } from 'preact';
import type { Raw } from '../../formats/json.ts';
import { idOf } from '../../formats/override.ts';
import { ELSEWHERE } from '../edition.ts';
import type { Row } from '../model/row.ts';
import type { State } from '../model/status.ts';
import { MASK, showValue } from '../model/values.ts';
import { useSession } from './controls.tsx';

const STATES: Record<State, string> = {
  active: 'In effect',
  partial: 'Partly in effect',
  unread: 'Stored. The app was not seen reading it',
  unseen: 'Stored. Whether the app reads it cannot be seen without the hook',
  pending: 'Applied after the page loaded',
  failed: 'Not in effect',
  foreign: `Left as it is. To check or reset it, use ${ELSEWHERE}`,
};

/** What a row says under its name: its description, and what has become of its override. */
export function FlagNotes({
  row,
  id,
  isMasked,
}: {
  row: Row;
  id: string;
  isMasked: boolean;
}): VNode {
  const { survey, edits } = useSession();
  const staged = edits.staged.get(idOf(row));
  const applied = survey.applied.get(idOf(row));
  const error = edits.drafts.get(idOf(row))?.error;
  const value = edits.chosenValue(row);
  const before = applied ? applied.value : row.own;
  const show = (raw: Raw): string => (isMasked ? MASK : showValue(row, raw));
  return (
    <div class="notes" id={id}>
      {row.description && <p>{row.description}</p>}
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
      {staged && (
        <p class="state">
          Staged: {show(value)}
          {value !== before && `, was ${show(before)}`}
        </p>
      )}
      {staged?.warning && <p class="error">{staged.warning}</p>}
      {applied && !staged && (
        <p class="state">
          {value === null && 'Unset. '}
          {STATES[applied.state]}
          {applied.reason ? `: ${applied.reason}` : '.'}{' '}
          {!!(applied.at || row.own) && `App value: ${show(row.own)}`}
        </p>
      )}
    </div>
  );
}
