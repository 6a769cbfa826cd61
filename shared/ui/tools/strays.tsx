/** Tells of overrides that the app has passed on: to its server, or to a store that no reset reaches. */

import { Fragment, h, type VNode } from 'preact';
import { idOf, type StoredOverride } from '../../formats/override.ts';
import { type Stray, TO_SERVER } from '../../formats/stored/strays.ts';
import type { RowProps, Tool } from '../edition.ts';
import type { Session } from '../model/session.ts';
import { listSome } from '../model/wording.ts';
import { Button, Note, useSession } from '../views/controls.tsx';

const MAX_NAMED = 4;

const listWhere = (strays: Stray[]): string =>
  listSome([...new Set(strays.map(({ where }) => where))], MAX_NAMED);

function InRow({ row }: RowProps): VNode {
  const { page } = useSession();
  const where = listWhere(page.snapshot.strays?.filter(({ flag }) => flag === idOf(row)) ?? []);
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

function PutBack({ place }: { place: StoredOverride }): VNode {
  const { page } = useSession();
  const title = [page.titleOf(place.source), ...place.path].join(' › ');
  return (
    <fieldset class="places offer wide">
      <Button
        action={() => page.change({ putBack: idOf(place) }, 'reload')}
        aria-description={title}
      >
        Put back
      </Button>
      {place.original === null ? 'no value' : 'the app’s own value'} in {title}
    </fieldset>
  );
}

function Banner(): VNode | null {
  const { page } = useSession();
  const { strays = [] } = page.snapshot;
  const places = strays.flatMap(({ place }) => (place && !place.isRecovered ? place : []));
  const isOnServer = strays.some(({ where }) => where.startsWith(TO_SERVER));
  const remedy = ` If the app still has it, change it back there${isOnServer ? '.' : ', or clear this site’s data.'}`;
  return strays.length ? (
    <div class="banner tools">
      <p class="name error" role="alert">
        An override may have gone to {listWhere(strays)}, where Reset all cannot reach it.
        {places.length < strays.length && remedy}
      </p>
      <Button action={() => page.change({ dismissStrays: true })}>Dismiss</Button>
      {places.slice(0, MAX_NAMED).map((place) => (
        <PutBack key={idOf(place)} place={place} />
      ))}
    </div>
  ) : null;
}

/** Any change clears outdated strays. With no override left the tester may make none, so send an empty change. */
function tidy({ page }: Session): void {
  const { hasSpentStrays, record, problems } = page.snapshot;
  if (hasSpentStrays && !record.overrides.length && !problems.length)
    page.change({}).catch(() => {});
}

export const strays: Tool = {
  InRow,
  Banner,
  start: (session) => session.page.onChange(() => tidy(session)),
};
