/** An overlay ends with its page, so it stores its edits and its filter for the next load's overlay. */

import { tabView } from '../shared/formats/stored/view.ts';
import type { Load } from '../shared/store/snapshot.ts';
import { allEdits } from '../shared/ui/model/kept-edits.ts';
import type { Session } from '../shared/ui/model/session.ts';
import { storeEdits, takeStoredEdits } from './stored-edits.ts';

export const keepEdits = ({ win, edits, page }: Session): void =>
  storeEdits(win, allEdits(edits, page.snapshot));

/** Runs `apply`, which may reload or open a tab, so that the overlay comes back there as it is now. */
export async function handOver(
  session: Session,
  isCollapsed: boolean,
  load: Load | undefined,
  apply: () => Promise<void>,
): Promise<void> {
  const { win, list, page } = session;
  const reopen = { query: list.query, onlyOverridden: list.onlyOverridden, isCollapsed };
  if (load === 'tab') keepEdits(session);
  if (load === 'tab' || (load && page.hasLastingHook)) tabView(win, { reopen });
  await apply().catch((error) => {
    tabView(win, { reopen: undefined });
    takeStoredEdits(win);
    throw error;
  });
  // The stored edits are the new tab's now.
  if (load === 'tab') storeEdits(win, []);
}
