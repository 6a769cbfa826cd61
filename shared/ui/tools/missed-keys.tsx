import { h, type VNode } from 'preact';
import type { Tool } from '../edition.ts';
import { listSome } from '../model/wording.ts';
import { useSession } from '../views/controls.tsx';

/** An app that stores only overrides has no entry to list, but it does ask for one. */
function MissedKeys(): VNode | null {
  const { page, list } = useSession();
  const titles = page.snapshot.readings.flatMap(({ source, isMissed }) =>
    isMissed ? page.titleOf(source) : [],
  );
  return titles.length && !list.isFiltered ? (
    <p class="note aside">
      The app asked for {listSome(titles)} and found nothing. Add flag, in the menu, can put a flag
      there.
    </p>
  ) : null;
}

export const missedKeys: Tool = { Below: MissedKeys };
