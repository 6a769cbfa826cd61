import { Fragment, h, type VNode } from 'preact';
import { stateOf } from '../../formats/codecs.ts';
import type { Tool } from '../edition.ts';
import type { Session } from '../model/session.ts';
import type { Survey } from '../model/survey.ts';
import { Button, Group, Note, useSession } from '../views/controls.tsx';
import { LIBRARY_GLOBAL } from './ranking/rank.ts';

const MAX_HINTS = 3;

const hintsOf = ({ page }: Survey): string[] => page.readings.flatMap(({ hint }) => hint ?? []);

/** A switch in a library's settings is none. */
const hasRealFlag = ({ catalog }: Survey): boolean =>
  catalog.rows.some(
    (row) => !row.isConfig || (stateOf(row) !== undefined && !LIBRARY_GLOBAL.test(row.source)),
  );

/** Why to watch, if that is the step most likely to find a flag. */
function reasonToWatch({ survey, edits, list }: Session): string | undefined {
  const hints = hintsOf(survey).slice(0, MAX_HINTS);
  if (survey.isWatched || list.isMenuOpen || survey.page.isFirstTab || !survey.page.loadedAt)
    return undefined;
  if (hints.length) return `This page ${hints.join(', and ')}.`;
  if (edits.awaited.some(({ source }) => survey.kindOf(source)?.needs === 'watch'))
    return 'Some flags are still awaited, and the app may fetch them.';
  return hasRealFlag(survey) ? undefined : 'Most apps fetch their flags from a server.';
}

function WatchButton(): VNode {
  const { survey, list } = useSession();
  const load = survey.loadFor([], { watch: true });
  function start(): Promise<void> {
    list.isMenuOpen = false;
    return survey.change({ watch: true }, load);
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
  const { survey, list } = session;
  function stop(): Promise<void> {
    list.isMenuOpen = false;
    return survey.change({ watch: false }, 'reload');
  }
  return (
    <Group title="Fetched flags">
      {!survey.isWatched && !reasonToWatch(session) && <WatchButton />}
      {survey.page.record.watch && <Button action={stop}>Stop watching</Button>}
      <Note>Watching lists the flags in JSON responses, from the next load.</Note>
    </Group>
  );
}

function FirstStep(): VNode | null {
  const session = useSession();
  const { survey, list } = session;
  const reason = reasonToWatch(session);
  if (reason)
    return (
      <div class="banner tools">
        <p class="name">{reason}</p>
        <WatchButton />
      </div>
    );
  return survey.isWatched && !hasRealFlag(survey) && !list.isMenuOpen && !list.isFiltered ? (
    <p class="banner">
      Search for your flag’s name. That looks through all that this page has stored and fetched.
    </p>
  ) : null;
}

export const watch: Tool = { Menu: WatchMenu, Banner: FirstStep };
