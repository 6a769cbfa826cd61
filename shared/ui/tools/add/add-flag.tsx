import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { groupBy } from '../../../formats/edit.ts';
import { Field, type FieldEvent, Form, useSession } from '../../views/controls.tsx';
import { likelyHomes } from './likely-homes.ts';
import { newFlag, titleOfHome } from './new-flag.ts';
import { ShapeChoice } from './shape-choice.tsx';

export function AddFlag(): VNode | null {
  const { page, edits, list } = useSession();
  const [chosen, setChosen] = useState({ place: '', shape: '0', name: '', value: 'true' });
  // An entry that is absent or empty is one place, with a home for each shape.
  const places = groupBy(likelyHomes(page), (home) => titleOfHome(page, home));
  const [first = []] = places.values();
  const homes = places.get(chosen.place) ?? first;
  const choose =
    (field: keyof typeof chosen) =>
    ({ currentTarget }: FieldEvent) =>
      setChosen({
        ...chosen,
        ...(field === 'place' && { shape: '0' }),
        [field]: currentTarget.value,
      });

  function add(): void {
    const home = homes[Number(chosen.shape)] ?? homes[0];
    if (!home) return;
    const { row, value } = newFlag(page.catalog, home, chosen.name.trim(), chosen.value);
    edits.stage(row, value);
    list.show();
  }

  return homes.length ? (
    <Form submit="Add flag" onValues={add}>
      <Field label="Add to" isWide>
        <select aria-label="Add to" onInput={choose('place')}>
          {[...places.keys()].map((title) => (
            <option key={title}>{title}</option>
          ))}
        </select>
      </Field>

      <ShapeChoice key={chosen.place} {...chosen} homes={homes} onInput={choose('shape')} />
      <Field label="Flag name">
        <input aria-label="Flag name" autocomplete="off" required onInput={choose('name')} />
      </Field>
      <Field label="Flag value">
        <input aria-label="Flag value" defaultValue="true" onInput={choose('value')} />
      </Field>
    </Form>
  ) : null;
}
