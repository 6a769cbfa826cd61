import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button, Form, useSession } from '../../views/controls.tsx';

const MAX_SUGGESTIONS = 6;

export function AddSource(): VNode {
  const { survey, list } = useSession();
  const kinds = survey.kinds.filter(({ toName }) => toName);
  const [prefix, setPrefix] = useState(kinds[0]?.prefix ?? '');
  const [typed, setTyped] = useState('');
  const wanted = typed.trim().toLowerCase();
  const suggestions = survey.page.suggestions.filter(
    (source) => wanted && source.toLowerCase().includes(wanted, source.indexOf(':')),
  );

  async function add(addSource: `${string}:${string}`): Promise<void> {
    await survey.change({ addSource });
    list.show();
  }

  return (
    <Form
      submit="Add source"
      onValues={() => add(`${prefix}:${survey.kindOf(`${prefix}:`)?.toName?.(typed.trim())}`)}
    >
      <select
        aria-label="Kind of source"
        onInput={({ currentTarget }) => setPrefix(currentTarget.value)}
      >
        {kinds.map((kind) => (
          <option key={kind.prefix}>{kind.prefix}</option>
        ))}
      </select>
      <input
        aria-label="Key or global name"
        placeholder="Key or global name"
        autocomplete="off"
        required
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      <div class="suggestions">
        {suggestions.slice(0, MAX_SUGGESTIONS).map((source) => (
          <Button key={source} action={() => add(source)}>
            {survey.titleOf(source)}
          </Button>
        ))}
      </div>
    </Form>
  );
}
