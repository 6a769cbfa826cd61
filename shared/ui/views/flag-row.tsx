import { h, type VNode } from 'preact';
import { meaningOf } from '../../formats/codecs.ts';
import { idOf } from '../../formats/override.ts';
import { isOn } from '../../formats/spelling.ts';
import type { Tool } from '../edition.ts';
import type { Row } from '../model/row.ts';
import { isSecret } from '../model/secrets.ts';
import { flipped, showsAsSwitch } from '../model/values.ts';
import { Button, useSession } from './controls.tsx';
import { FlagField } from './flag-field.tsx';
import { FlagNotes } from './flag-notes.tsx';
import { memo } from './memo.ts';

interface Props {
  row: Row;
  position: number;
  count: number;
  tools: Tool[];
  isCurrent: boolean;
  isExpanded: boolean;
  isText: boolean;
  isRevealed: boolean;
  /** Its edit, what is typed and not yet a value, and its chosen places. */
  staged?: object;
  draft?: object;
  ticks?: object;
}

/** What every row has is plain elements, which are quickest to draw. The rest is there only when needed. */
export const FlagRow = memo(
  ({
    row,
    position,
    count,
    tools,
    isCurrent,
    isExpanded,
    isText,
    isRevealed,
    staged,
    draft,
    ticks,
  }: Props): VNode => {
    const { survey, edits, list, draw, act } = useSession();
    const { name } = row;
    const id = idOf(row);
    const state = staged ? 'staged' : survey.applied.get(id)?.state;
    const value = edits.chosenValue(row);
    const isSwitch = showsAsSwitch(row, value);
    const isMasked = !isSwitch && [value, row.own].some((one) => isSecret(row, one)) && !isRevealed;
    const hasPlaces = survey.catalog.places.has(id) || !!survey.applied.get(id)?.places || !!ticks;
    const isFixed =
      row.item === 'member' || !!row.codec || (row.isRequired && !isSwitch && !row.canBeOff);
    const tabIndex = isCurrent ? 0 : -1;
    const notes = row.description || state || draft ? `flaglet-${position}` : undefined;
    const control = { class: 'control', 'aria-label': name, 'aria-describedby': notes, tabIndex };

    function onFocusIn(): void {
      list.currentRow = id;
      if (!isCurrent) draw();
    }
    function toggleOptions(): void {
      list.expandedRow = isExpanded ? undefined : id;
    }

    return (
      <li
        class={`row ${state ?? ''}`}
        aria-posinset={position}
        aria-setsize={count}
        onFocusIn={onFocusIn}
      >
        <span class="name">{name}</span>
        {isMasked && (
          <Button action={() => list.revealed.add(id)} label={`Show ${name}`} tabIndex={tabIndex}>
            Show
          </Button>
        )}
        {(state || draft) && (
          <Button action={() => edits.stage(row)} label={`Reset ${name}`} tabIndex={tabIndex}>
            Reset
          </Button>
        )}
        {isSwitch && !draft && !isText ? (
          <button
            {...control}
            type="button"
            role="switch"
            aria-checked={!!isOn(meaningOf(row, value))}
            onClick={() => act(() => edits.stage(row, flipped(row, value)))}
          />
        ) : (
          <FlagField row={row} control={control} isMasked={isMasked} isFree={isText} />
        )}
        <button
          type="button"
          class="icon"
          title="Options"
          aria-label={`Options for ${name}`}
          aria-expanded={isExpanded}
          disabled={isFixed && !hasPlaces}
          tabIndex={tabIndex}
          onClick={() => act(toggleOptions)}
        >
          ···
        </button>
        {notes && <FlagNotes row={row} id={notes} isMasked={isMasked} />}
        {(row.variants || state || isExpanded || hasPlaces) &&
          tools.map(
            ({ InRow }) => InRow && <InRow row={row} tabIndex={tabIndex} isExpanded={isExpanded} />,
          )}
        {isExpanded && !isFixed && (
          <div class="tools">
            <Button
              action={() => list.asText.delete(id) || list.asText.add(id)}
              aria-pressed={isText}
            >
              Edit as text
            </Button>
            {!row.isRequired && <Button action={() => edits.stage(row, null)}>Unset</Button>}
          </div>
        )}
      </li>
    );
  },
);
