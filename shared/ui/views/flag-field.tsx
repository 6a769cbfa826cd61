import { h, type VNode } from 'preact';
import { meaningOf, stateOf } from '../../formats/codecs.ts';
import { toText } from '../../formats/json.ts';
import { idOf } from '../../formats/override.ts';
import type { Row } from '../model/row.ts';
import { fromFreeText, fromText, MASK, showValue, typeOf } from '../model/values.ts';
import { useSession } from './controls.tsx';

interface Props {
  row: Row;
  /** The attributes that a row's switch or field has. */
  control: object;
  isMasked: boolean;
  /** It takes a value of any type. */
  isFree: boolean;
}

export function FlagField({ row, control, isMasked, isFree }: Props): VNode {
  const { edits, act } = useSession();
  const id = idOf(row);
  const draft = edits.drafts.get(id);
  const value = meaningOf(row, edits.chosenValue(row));
  const hasLines =
    (!row.codec && row.own && typeOf(row.own) === 'json') || `${row.own}${value}`.includes('\\n');
  const Tag = hasLines ? 'textarea' : 'input';

  /** Text that is no value stays in the field with its error, which holds back Apply. */
  function type(text: string): void {
    const toValue = !row.codec && (isFree || stateOf(row) !== undefined) ? fromFreeText : fromText;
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
      {...control}
      aria-invalid={!!draft?.error}
      value={isMasked ? MASK : (draft?.text ?? toText(value ?? '""'))}
      placeholder={value === null ? showValue(row, null) : undefined}
      readOnly={isMasked}
      spellcheck={false}
      onInput={({ currentTarget }: Event) =>
        act(() => type((currentTarget as HTMLInputElement).value))
      }
    />
  );
}
