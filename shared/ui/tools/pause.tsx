/** "Is it my override, or is it broken anyway?" The overrides wait on a shelf while the app has its own values. */

import { h, type VNode } from 'preact';
import { idOf, type Override } from '../../formats/override.ts';
import type { Change } from '../../store/snapshot.ts';
import type { Tool } from '../edition.ts';
import type { PageModel } from '../model/page-model.ts';
import { plural } from '../model/wording.ts';
import { Button, useSession } from '../views/controls.tsx';

export const pausedOverrides = ({ snapshot }: PageModel): Override[] | undefined =>
  snapshot.shelves.paused?.[0]?.overrides;

/** Whether a pause or a bisect has put the tester's overrides aside. */
export const areOverridesAside = (page: PageModel): boolean =>
  !!(pausedOverrides(page) || page.snapshot.shelves.bisect?.length);

const shelve = (overrides?: Override[]): Change => ({
  shelve: [{ shelf: 'paused', name: 'paused', overrides }],
});

export const pauseOverrides = (page: PageModel): Promise<void> =>
  page.change({ drop: 'all', ...shelve([...page.applied.values()]) }, 'reload');

/** An override that was applied during the pause is the newer choice, and stays. */
export function resumeOverrides(page: PageModel): Promise<void> {
  const set = pausedOverrides(page)?.filter((one) => !page.applied.has(idOf(one))) ?? [];
  return page.change({ set, ...shelve() }, page.loadFor([...page.applied.values(), ...set]));
}

function PauseMenu(): VNode {
  const { page } = useSession();
  return (
    <div class="tools">
      <Button
        action={() => pauseOverrides(page)}
        disabled={!page.applied.size || areOverridesAside(page)}
      >
        Pause
      </Button>
      <span class="quiet">to see the app with its own values</span>
    </div>
  );
}

function PauseBanner(): VNode | null {
  const { page } = useSession();
  const paused = pausedOverrides(page);
  return paused ? (
    <div class="banner tools">
      <p class="name">
        Paused: {plural(paused.length, 'override')}.{' '}
        {page.applied.size ? 'Those applied since are not.' : 'The app has its own values.'}
      </p>
      <Button action={() => resumeOverrides(page)}>Resume</Button>
    </div>
  ) : null;
}

export const pause: Tool = { Menu: PauseMenu, Banner: PauseBanner };
