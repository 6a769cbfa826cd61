import { h, type VNode } from 'preact';
import type { Tool } from '../../edition.ts';
import type { Home } from '../../model/catalog.ts';
import { Button, Field, Form, Section, useSession } from '../../views/controls.tsx';
import { stageNewFlag } from './new-flag.ts';
import { SearchOffer } from './search-offer.tsx';

function AddFlag(): VNode | null {
  const session = useSession();
  const { survey, list } = session;
  const { catalog } = survey;

  function addFlag(homeIndex: string, name: string, text: string): void {
    stageNewFlag(session, catalog.homes[Number(homeIndex)] as Home, name.trim(), text);
    list.show();
  }

  return catalog.homes.length ? (
    <Form submit="Add flag" onValues={addFlag}>
      <select aria-label="Add to" class="wide">
        {catalog.homes.map(({ source, path }, index) => (
          <option key={source + path} value={index}>
            {[survey.titleOf(source), ...path].join(' › ')}
          </option>
        ))}
      </select>
      <Field label="Flag name" />
      <input aria-label="Flag value" defaultValue="true" />
    </Form>
  ) : null;
}

function AddSource(): VNode {
  const { survey, list } = useSession();
  async function addSource(prefix: string, text: string): Promise<void> {
    const name = survey.kindOf(`${prefix}:`)?.toName?.(text.trim());
    await survey.change({ addSource: `${prefix}:${name}` });
    list.show();
  }
  return (
    <Form submit="Add source" onValues={addSource}>
      <select aria-label="Kind of source">
        {survey.kinds.map(({ prefix, toName }) => toName && <option key={prefix}>{prefix}</option>)}
      </select>
      <Field label="Key or global name" />
    </Form>
  );
}

function AddMenu(): VNode {
  const { survey } = useSession();
  return (
    <Section title="Add a flag or a source">
      <AddFlag />
      <AddSource />
      {survey.page.record.sources.map((source) => (
        <Button key={source} action={() => survey.change({ forgetSource: source })}>
          Forget {survey.titleOf(source)}
        </Button>
      ))}
    </Section>
  );
}

export const add: Tool = { Menu: AddMenu, Below: SearchOffer };
