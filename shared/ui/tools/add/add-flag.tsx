import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { groupBy } from '../../../formats/edit.ts';
import { Field, type FieldEvent, Form, useSession } from '../../views/controls.tsx';
import { likelyCollections } from './likely-collections.ts';
import { newFlag, titleOfCollection } from './new-flag.ts';
import { ShapeChoice } from './shape-choice.tsx';

export function AddFlag(): VNode | null {
  const { page, edits, list } = useSession();
  const [chosen, setChosen] = useState({ choice: '', shape: '0', name: '', value: 'true' });
  // An entry that is absent or empty is one choice, with a collection for each shape.
  const choices = groupBy(likelyCollections(page), (collection) =>
    titleOfCollection(page, collection),
  );
  const [first = []] = choices.values();
  const collections = choices.get(chosen.choice) ?? first;
  const choose =
    (field: keyof typeof chosen) =>
    ({ currentTarget }: FieldEvent) =>
      setChosen({
        ...chosen,
        ...(field === 'choice' && { shape: '0' }),
        [field]: currentTarget.value,
      });

  function add(): void {
    const collection = collections[Number(chosen.shape)] ?? collections[0];
    if (!collection) return;
    const { row, value } = newFlag(page.catalog, collection, chosen.name.trim(), chosen.value);
    edits.stage(row, value);
    list.show();
  }

  return collections.length ? (
    <Form submit="Add flag" onValues={add}>
      <Field label="Add to" isWide>
        <select aria-label="Add to" onInput={choose('choice')}>
          {[...choices.keys()].map((title) => (
            <option key={title}>{title}</option>
          ))}
        </select>
      </Field>

      <ShapeChoice
        key={chosen.choice}
        {...chosen}
        collections={collections}
        onInput={choose('shape')}
      />
      <Field label="Flag name">
        <input aria-label="Flag name" autocomplete="off" required onInput={choose('name')} />
      </Field>
      <Field label="Flag value">
        <input aria-label="Flag value" defaultValue="true" onInput={choose('value')} />
      </Field>
    </Form>
  ) : null;
}
