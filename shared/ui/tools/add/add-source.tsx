import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { nameOf, type Source } from '../../../formats/source.ts';
import { Button, Field, Form, useSession } from '../../views/controls.tsx';

export function AddSource(): VNode {
  const { page, list } = useSession();
  const [typed, setTyped] = useState('');

  async function add(addSource: Source): Promise<void> {
    await page.change({ addSource });
    list.show();
  }

  return (
    <Form
      submit="Add source"
      onValues={(prefix) => add(`${prefix}:${page.kindOf(`${prefix}:`)?.toName?.(typed.trim())}`)}
    >
      <Field label="Kind of source">
        <select aria-label="Kind of source">
          {page.kinds.map(({ prefix, toName }) => toName && <option key={prefix}>{prefix}</option>)}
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

interface Props {
  typed: string;
  add(source: Source): Promise<void>;
}

const MAX_SUGGESTIONS = 6;

/** Buttons rather than a `datalist`, which would change the field's role. */
function Suggestions({ typed, add }: Props): VNode {
  const { page } = useSession();
  const wanted = typed.trim().toLowerCase();
  const matches = page.snapshot.suggestions.filter(
    (source) => wanted && nameOf(source).toLowerCase().includes(wanted),
  );
  return (
    <div class="suggestions">
      {matches.slice(0, MAX_SUGGESTIONS).map((source) => (
        <Button key={source} action={() => add(source)}>
          {page.titleOf(source)}
        </Button>
      ))}
    </div>
  );
}
