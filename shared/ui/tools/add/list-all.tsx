import { Fragment, h, type VNode } from 'preact';
import type { Source } from '../../../formats/source.ts';
import { Button, useSession } from '../../views/controls.tsx';

const MAX_OFFERS = 5;

/** Adds the source of a search hit, so that the tester sees its other values too. */
export function ListAll({ source }: { source: Source }): VNode | null {
  const { page, list } = useSession();
  async function add(): Promise<void> {
    await page.change({ addSource: source });
    list.show();
  }
  return page.snapshot.record.sources.includes(source) ? null : (
    <Button class="list-all" action={add} aria-description={page.titleOf(source)}>
      List all values
    </Button>
  );
}

/** On a page with no flags, offers the unlisted sources that hold several switches. */
export function WithSwitches(): VNode {
  const { page } = useSession();
  return (
    <Fragment>
      {page.snapshot.withSwitches?.slice(0, MAX_OFFERS).map((source) => (
        <p key={source}>
          {page.titleOf(source)} has several switches. <ListAll source={source} />
        </p>
      ))}
    </Fragment>
  );
}
