/** Tells of overrides that the app has passed on: to its server, or to a store that no reset can reach. */

import { Fragment, h, type VNode } from 'preact';
import { idOf } from '../../formats/override.ts';
import { TO_SERVER } from '../../formats/stored/record.ts';
import type { RowProps, Tool } from '../edition.ts';
import type { PageModel } from '../model/page-model.ts';
import { listSome } from '../model/wording.ts';
import { Button, Note, useSession } from '../views/controls.tsx';

const MAX_NAMED = 4;

/** Where any override may have gone, or the one with this id. */
function straysOf({ snapshot }: PageModel, id = ''): string {
  const all = Object.entries(snapshot.record.strays ?? {});
  const titles = all.flatMap(([key, where]) => (!id || key.endsWith(`\n${id}`) ? where : []));
  return listSome([...new Set(titles)], MAX_NAMED);
}

function InRow({ row }: RowProps): VNode {
  const { page } = useSession();
  const where = straysOf(page, idOf(row));
  return (
    <Fragment>
      {page.applied.get(idOf(row))?.wasSentBack && (
        <Note>
          The app sent this value back to the server, which got the app’s own value instead.
        </Note>
      )}
      {where && <p class="note error">The override may have gone to {where}.</p>}
    </Fragment>
  );
}

function Banner(): VNode | null {
  const { page } = useSession();
  const where = straysOf(page);
  const isOnServer = Object.values(page.snapshot.record.strays ?? {}).some((one) =>
    one.startsWith(TO_SERVER),
  );
  return where ? (
    <div class="banner tools">
      <p class="name error" role="alert">
        An override may have gone to {where}, where Reset all cannot reach it. If the app still has
        it, change it back there{isOnServer ? '.' : ', or clear this site’s data.'}
      </p>
      <Button action={() => page.change({ dismissStrays: true })}>Dismiss</Button>
    </div>
  ) : null;
}

export const strays: Tool = { InRow, Banner };
