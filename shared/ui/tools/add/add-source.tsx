import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Source } from '../../../formats/source.ts';
import { Field, Form, useSession } from '../../views/controls.tsx';
import { Suggestions } from './suggestions.tsx';

export function AddSource(): VNode {
  const { survey, list } = useSession();
  const [typed, setTyped] = useState('');

  async function add(addSource: Source): Promise<void> {
    await survey.change({ addSource });
    list.show();
  }

  return (
    <Form
      submit="Add source"
      onValues={(prefix) => add(`${prefix}:${survey.kindOf(`${prefix}:`)?.toName?.(typed.trim())}`)}
    >
      <Field label="Kind of source">
        <select aria-label="Kind of source">
          {survey.kinds.map(
            ({ prefix, toName }) => toName && <option key={prefix}>{prefix}</option>,
          )}
        </select>
      </Field>
      <Field label="Key or global name">
        <input
          aria-label="Key or global name"
          autocomplete="off"
          required
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
      </Field>
      <Suggestions typed={typed} add={add} />
    </Form>
  );
}
