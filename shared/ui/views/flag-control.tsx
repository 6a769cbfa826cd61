import { h, type VNode } from 'preact';
import { toText } from '../../formats/json.ts';
import { idOf } from '../../formats/override.ts';
import { isOn } from '../../formats/spelling.ts';
import type { Row } from '../model/row.ts';
import { flipped, fromFreeText, fromText, MASK, typeOf } from '../model/values.ts';
import { Button, useSession } from './controls.tsx';

interface ControlProps {
  row: Row;
  /** The id of the row's notes. */
  notes: string;
  tabIndex: number;
}

export function FlagSwitch({ row, notes, tabIndex }: ControlProps): VNode {
  const { edits } = useSession();
  const value = edits.chosenValue(row);
  return (
    <Button
      class="control"
      role="switch"
      label={row.name}
      aria-describedby={notes}
      aria-checked={!!isOn(value)}
      tabIndex={tabIndex}
      action={() => edits.stage(row, flipped(row, value))}
    />
  );
}

export function FlagField(props: ControlProps & { isMasked: boolean; isFree: boolean }): VNode {
  const { row, notes, tabIndex, isMasked, isFree } = props;
  const { edits, act } = useSession();
  const id = idOf(row);
  const draft = edits.drafts.get(id);
  const value = edits.chosenValue(row);
  const hasLines = (row.own && typeOf(row.own) === 'json') || `${row.own}${value}`.includes('\\n');
  const Tag = hasLines ? 'textarea' : 'input';

  /** Text that is no value stays in the field with its error, which holds back Apply. */
  function type(text: string): void {
    const toValue = isFree || typeOf(row.own) === 'boolean' ? fromFreeText : fromText;
    let error: string | undefined;
    try {
      edits.stage(row, toValue(row, text));
    } catch (problem) {
      error = (problem as Error).message;
    }
    edits.drafts.set(id, { name: row.name, text, error });
  }

  return (
    <Tag
      class="control"
      aria-label={row.name}
      aria-describedby={notes}
      aria-invalid={!!draft?.error}
      tabIndex={tabIndex}
      value={isMasked ? MASK : (draft?.text ?? toText(value ?? '""'))}
      placeholder={value === null ? 'not set' : undefined}
      readOnly={isMasked}
      spellcheck={false}
      onInput={({ currentTarget }: Event) =>
        act(() => type((currentTarget as HTMLInputElement).value))
      }
    />
  );
}
