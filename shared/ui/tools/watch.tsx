import { Fragment, h, type VNode } from 'preact';
import type { Tool } from '../edition.ts';
import type { Survey } from '../model/survey.ts';
import { Button, Group, Note, useSession } from '../views/controls.tsx';

const MAX_HINTS = 3;

const hintsOf = ({ page }: Survey): string[] => page.readings.flatMap(({ hint }) => hint ?? []);

function WatchButton(): VNode {
  const { survey, list } = useSession();
  const watch = !survey.page.record.watch;
  const load = watch ? survey.loadFor([], { watch }) : 'reload';
  function toggle(): Promise<void> {
    list.isMenuOpen = false;
    return survey.change({ watch }, load);
  }
  return (
    <Fragment>
      <Button action={toggle}>{watch ? 'Watch requests' : 'Stop watching'}</Button>
      {load === 'tab' && <span class="quiet"> Opens a new tab.</span>}
    </Fragment>
  );
}

const WatchMenu = (): VNode => (
  <Group title="Fetched flags">
    <WatchButton />
    <Note>Lists the flags in JSON responses, from the next load.</Note>
  </Group>
);

/** What the page shows of fetched flags before it is watched. */
function Hints(): VNode | null {
  const { survey, list } = useSession();
  const hints = hintsOf(survey);
  return hints.length && !list.isMenuOpen ? (
    <div class="banner tools">
      <p class="name">This page {hints.slice(0, MAX_HINTS).join(', and ')}.</p>
      <WatchButton />
    </div>
  ) : null;
}

function WatchRemedy(): VNode | null {
  return hintsOf(useSession().survey).length ? null : <WatchButton />;
}

export const watch: Tool = { Menu: WatchMenu, Banner: Hints, Remedy: WatchRemedy };
