import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { idOf } from '../../formats/override.ts';
import type { Tool } from '../edition.ts';
import type { Row } from '../model/row.ts';
import { isSecret, showsAsSwitch } from '../model/values.ts';
import { Button, IconButton, useSession } from './controls.tsx';
import { FlagField, FlagSwitch } from './flag-control.tsx';
import { FlagNotes } from './flag-notes.tsx';

interface Props {
  row: Row;
  position: number;
  isCurrent: boolean;
  tools: Tool[];
}

export function FlagRow({ row, position, isCurrent, tools }: Props): VNode {
  const { survey, edits, list, draw } = useSession();
  // By origin, since the panel's rows outlive a move to another site.
  const [revealedOn, reveal] = useState('');
  const [isText, setIsText] = useState(false);
  const { name } = row;
  const id = idOf(row);
  const state = edits.staged.has(id) ? 'staged' : survey.applied.get(id)?.state;
  const hasDraft = edits.drafts.has(id);
  const value = edits.chosenValue(row);
  const isSwitch = showsAsSwitch(row, value);
  const isMasked = isSecret(row, value) && revealedOn !== survey.page.origin;
  const isExpanded = list.expandedRow === id;
  const tabIndex = isCurrent ? 0 : -1;
  const control = { row, tabIndex, notes: `flaglet-${position}` };

  function onFocusIn(): void {
    list.currentRow = id;
    if (!isCurrent) draw();
  }
  function toggleOptions(): void {
    list.expandedRow = isExpanded ? undefined : id;
  }

  return (
    <div class={`row ${state ?? ''}`} onFocusIn={onFocusIn}>
      <span class="name">{name}</span>
      {isMasked && (
        <Button
          action={() => reveal(survey.page.origin)}
          label={`Show ${name}`}
          tabIndex={tabIndex}
        >
          Show
        </Button>
      )}
      {(state || hasDraft) && (
        <Button action={() => edits.stage(row)} label={`Reset ${name}`} tabIndex={tabIndex}>
          Reset
        </Button>
      )}
      {isSwitch && !hasDraft && !isText ? (
        <FlagSwitch {...control} />
      ) : (
        <FlagField {...control} isMasked={isMasked} isFree={isText} />
      )}
      <IconButton
        action={toggleOptions}
        label={`Options for ${name}`}
        aria-expanded={isExpanded}
        disabled={row.item === 'member' || (row.isRequired && !isSwitch && !row.canBeOff)}
        tabIndex={tabIndex}
      >
        ···
      </IconButton>
      <FlagNotes row={row} id={control.notes} isMasked={isMasked} />
      {tools.map(
        ({ InRow }) => InRow && <InRow row={row} tabIndex={tabIndex} isExpanded={isExpanded} />,
      )}
      {isExpanded && (
        <div class="tools">
          <Button action={() => setIsText(!isText)} aria-pressed={isText}>
            Edit as text
          </Button>
          {!row.isRequired && <Button action={() => edits.stage(row, null)}>Unset</Button>}
        </div>
      )}
    </div>
  );
}
