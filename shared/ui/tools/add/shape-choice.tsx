import { h, type VNode } from 'preact';
import { messageOf } from '../../../formats/errors.ts';
import { toText } from '../../../formats/json.ts';
import { BEFORE_LOAD } from '../../../formats/override.ts';
import { applyOverrides } from '../../../formats/reversible.ts';
import type { ListedCollection } from '../../../places/model.ts';
import { Field, type FieldEvent, useSession } from '../../views/controls.tsx';
import { newFlag } from './new-flag.ts';

interface Props {
  collections: ListedCollection[];
  name: string;
  value: string;
  /** The field's value is an index into `collections`. */
  onInput(event: FieldEvent): void;
}

/** The text of an entry with just this flag in it, or why there can be none. */
function preview(...args: Parameters<typeof newFlag>): string {
  try {
    const { row, value } = newFlag(...args);
    return toText(
      applyOverrides(null, [{ ...row, value, original: null, at: BEFORE_LOAD }]).raw ?? '""',
    );
  } catch (error) {
    return messageOf(error);
  }
}

/** For an entry that is absent or empty, the shapes that it could take. */
export function ShapeChoice({ collections, name, value, onInput }: Props): VNode | null {
  const { catalog } = useSession().page;
  return collections.length > 1 && collections[0]?.isBlank ? (
    <Field label="Text to write" isWide>
      <select aria-label="Text to write" onInput={onInput}>
        {collections.map((collection, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: the shapes have no other identity
          <option key={index} value={index}>
            {preview(catalog, collection, name.trim() || 'name', value)}
          </option>
        ))}
      </select>
    </Field>
  ) : null;
}
