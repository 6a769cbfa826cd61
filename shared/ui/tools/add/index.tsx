import { type ComponentProps, h, type VNode } from 'preact';
import type { Tool } from '../../edition.ts';
import { Button, Section, useSession } from '../../views/controls.tsx';
import { AddFlag } from './add-flag.tsx';
import { AddSource } from './add-source.tsx';

type Guides = ComponentProps<typeof AddFlag> & ComponentProps<typeof AddSource>;

export function AddMenu(guides: Guides): VNode {
  const { survey } = useSession();
  return (
    <Section title="Add a flag or a source">
      <AddFlag {...guides} />
      <AddSource {...guides} />
      {survey.page.record.sources.map((source) => (
        <Button key={source} action={() => survey.change({ forgetSource: source })}>
          Forget {survey.titleOf(source)}
        </Button>
      ))}
    </Section>
  );
}

export const add: Tool = { Menu: () => <AddMenu /> };
