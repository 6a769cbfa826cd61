import { h, type VNode } from 'preact';
import { type Raw, toText } from '../../formats/json.ts';
import { idOf } from '../../formats/override.ts';
import { isPublished } from '../../formats/source.ts';
import { isOn, spell } from '../../formats/spelling.ts';
import type { Row } from '../model/catalog.ts';
import type { Session } from '../model/session.ts';
import { fromFreeText, fromText, isSecret, showValue, typeOf } from '../model/values.ts';
import { buttonsOf, iconButton, type ViewProps } from './controls.tsx';

const MASK = '••••••';
const STATES = {
  active: 'In effect',
  pending: 'Applied after the page loaded',
  failed: 'Not in effect',
};

interface RowProps extends ViewProps {
  row: Row;
  position: number;
  isCurrent: boolean;
}

export function FlagRow({ session, row, position, isCurrent }: RowProps): VNode {
  const id = idOf(row);
  const { name, own, description } = row;
  const staged = session.staged.get(id);
  const applied = session.applied.get(id);
  const draft = session.drafts.get(id);
  const value = session.chosenValue(row);
  const isMasked = isSecret(row, value) && !session.revealed.has(id);
  const isExpanded = session.expandedRow === id;
  const button = buttonsOf(session);
  const tabIndex = isCurrent ? 0 : -1;
  const show = (raw: Raw): string => (isMasked ? MASK : showValue(raw));

  const notes = `flaglet-${position}`;
  const shared = { class: 'control', 'aria-label': name, 'aria-describedby': notes, tabIndex };
  const like = own ?? value;
  const isSwitch = typeOf(like) === 'boolean' && typeOf(value ?? like) === 'boolean';
  const text = draft?.text ?? (value === null ? '' : toText(value));
  const Field =
    (own && typeOf(own) === 'json') || /\\n/.test(`${own}${value}`) ? 'textarea' : 'input';

  function onFocusIn(): void {
    session.currentRow = id;
    if (!isCurrent) session.draw();
  }
  function toggleOptions(): void {
    session.expandedRow = isExpanded ? undefined : id;
  }

  return (
    <div class={`row ${staged ? 'staged' : (applied?.state ?? '')}`} onFocusIn={onFocusIn}>
      <span class="name">{name}</span>
      {isMasked &&
        button('Show', () => session.revealed.add(id), { 'aria-label': `Show ${name}`, tabIndex })}
      {(staged || applied || draft) &&
        button('Reset', () => session.stage(row), { 'aria-label': `Reset ${name}`, tabIndex })}
      {isSwitch && !draft && !session.asText.has(id) ? (
        button('', () => session.stage(row, spell(!isOn(value), like as string)), {
          ...shared,
          role: 'switch',
          'aria-checked': !!isOn(value),
        })
      ) : (
        <Field
          {...shared}
          value={isMasked ? MASK : text}
          placeholder={value === null ? 'not set' : undefined}
          readOnly={isMasked}
          spellcheck={false}
          aria-invalid={!!draft?.error}
          onInput={(event: Event) =>
            session.act(() => type(session, row, (event.currentTarget as HTMLInputElement).value))
          }
        />
      )}
      {button('···', toggleOptions, {
        ...iconButton(`Options for ${name}`),
        'aria-expanded': isExpanded,
        disabled: row.item === 'member' || (isPublished(row.source) && !isSwitch),
        tabIndex,
      })}
      <div class="notes" id={notes}>
        {description && <p>{description}</p>}
        {draft?.error && (
          <p class="error" role="alert">
            {draft.error}
          </p>
        )}
        {staged && (
          <p class="state">
            Staged: {show(value)}, was {show(applied ? applied.value : own)}
          </p>
        )}
        {staged?.warning && <p class="error">{staged.warning}</p>}
        {applied && !staged && (
          <p class="state">
            {value === null && 'Unset. '}
            {STATES[applied.state]}
            {applied.reason ? `: ${applied.reason}` : '.'} App value: {show(own)}
          </p>
        )}
      </div>
      {isExpanded && (
        <div class="tools">
          {button('Edit as text', () => session.asText.delete(id) || session.asText.add(id), {
            'aria-pressed': session.asText.has(id),
          })}
          {button('Unset', () => session.stage(row, null))}
        </div>
      )}
    </div>
  );
}

/** Text that is no value stays in the field with its error, which holds back Apply. */
function type(session: Session, row: Row, text: string): void {
  const id = idOf(row);
  const isFree = session.asText.has(id) || typeOf(row.own) === 'boolean';
  let error: string | undefined;
  try {
    session.stage(row, (isFree ? fromFreeText : fromText)(row, text));
  } catch (problem) {
    error = (problem as Error).message;
  }
  session.drafts.set(id, { name: row.name, text, error });
}
