import { Fragment, h, type VNode } from 'preact';
import type { Tool } from '../../edition.ts';
import { Button, Section, useSession } from '../../views/controls.tsx';
import { AddFlag } from './add-flag.tsx';
import { AddSource } from './add-source.tsx';
import { WithSwitches } from './list-all.tsx';
import { SearchOffer } from './search-offer.tsx';

function AddMenu(): VNode {
  const { page } = useSession();
  return (
    <Section title="Add a flag or a source">
      <AddFlag />
      <AddSource />
      {page.snapshot.record.sources.map((source) => (
        <Button key={source} action={() => page.change({ forgetSource: source })}>
          Forget {page.titleOf(source)}
        </Button>
      ))}
    </Section>
  );
}

const Remedy = (): VNode => (
  <Fragment>
    <WithSwitches />
    <p>
      If you know a flag’s name, search for it. If you know where it is, add a source from the menu.
    </p>
  </Fragment>
);

export const add: Tool = { Menu: AddMenu, Below: SearchOffer, Remedy };
