import { Fragment, h, type VNode } from 'preact';
import { stateOf } from '../../formats/codecs.ts';
import { needsWatch } from '../../store/settings.ts';
import type { Tool } from '../edition.ts';
import { awaitsWatching } from '../model/incoming.ts';
import { isWatched, type PageModel } from '../model/page-model.ts';
import type { Session } from '../model/session.ts';
import { listSome } from '../model/wording.ts';
import { Button, Group, Note, useSession } from '../views/controls.tsx';

const MAX_HINTS_LENGTH = 60;

/** The first hint, and as many more as keep the banner short. */
const hintsOf = ({ snapshot }: PageModel): string[] =>
  snapshot.readings
    .flatMap(({ hint }) => hint ?? [])
    .filter((_, at, all) => !at || all.slice(0, at + 1).join().length <= MAX_HINTS_LENGTH);

/** "fetches /a" and "fetches /b" make "fetches /a and /b". */
const joinHints = (hints: string[]): string =>
  hints
    .map((hint, at) => {
      const verb = hint.slice(0, hint.lastIndexOf(' ') + 1);
      return hints[at - 1]?.startsWith(verb) ? hint.slice(verb.length) : hint;
    })
    .join(' and ');

/** A switch in a library's settings does not count as a flag. */
const hasRealFlag = (page: PageModel): boolean =>
  page.catalog.rows.some(
    (row) =>
      !row.isConfig ||
      (stateOf(row) !== undefined && !page.kindOf(row.source)?.mayBeFromLibrary?.(row.source)),
  );

/** The banner's reason to press Watch requests, if that is the likeliest way to find a flag. */
function reasonToWatch(session: Session): string | undefined {
  const { page, list } = session;
  if (isWatched(page) || list.isMenuOpen || page.snapshot.isFirstTab || !page.snapshot.loadedAt)
    return undefined;
  if (awaitsWatching(session)) return 'Some flags are still awaited, and the app may fetch them.';
  const hints = hintsOf(page);
  if (hints.length) return `This page ${joinHints(hints)}.`;
  return hasRealFlag(page) ? undefined : 'Most apps fetch their flags from a server.';
}

function WatchButton(): VNode {
  const { page, list } = useSession();
  const load = page.loadFor([], { watch: true });
  function start(): Promise<void> {
    list.isMenuOpen = false;
    return page.change({ watch: true }, load);
  }
  return (
    <Fragment>
      <Button action={start}>Watch requests</Button>
      {load === 'tab' && <span class="quiet"> Opens a new tab.</span>}
    </Fragment>
  );
}

function WatchMenu(): VNode {
  const session = useSession();
  const { page, list } = session;
  function stop(): Promise<void> {
    list.isMenuOpen = false;
    return page.change({ stopWatching: true, undoable: ending.length > 0 }, 'reload');
  }
  const { record, readings } = page.snapshot;
  const watched = readings.flatMap((reading) => (reading.needsWatch ? reading.source : []));
  const ending = [...page.applied.values()]
    .filter((one) => needsWatch(one, page.kinds) || watched.includes(one.source))
    .map((one) => page.catalog.rowFor(one).name);
  return (
    <Group title="Fetched flags">
      {!isWatched(page) && !reasonToWatch(session) && <WatchButton />}
      {record.watch && <Button action={stop}>Stop watching</Button>}
      <Note>
        {record.watch && ending.length
          ? `Stopping removes the overrides of ${listSome(ending)}. Undo brings them back.`
          : 'Watching lists the flags in JSON responses, from the next load.'}
      </Note>
    </Group>
  );
}

function FirstStep(): VNode | null {
  const session = useSession();
  const { page, list } = session;
  const reason = reasonToWatch(session);
  if (reason)
    return (
      <div class="banner tools">
        <p class="name">{reason}</p>
        <WatchButton />
      </div>
    );
  return isWatched(page) &&
    !hasRealFlag(page) &&
    !page.applied.size &&
    !list.isMenuOpen &&
    !list.isFiltered ? (
    <p class="banner">
      Search for your flag’s name. That looks through all that this page has stored and fetched.
    </p>
  ) : null;
}

function Miss(): VNode | null {
  const session = useSession();
  const { page } = session;
  return isWatched(page) || reasonToWatch(session) || page.snapshot.isFirstTab ? null : (
    <p>
      The app may fetch it. <WatchButton />
    </p>
  );
}

export const watch: Tool = { Menu: WatchMenu, Banner: FirstStep, Miss };
