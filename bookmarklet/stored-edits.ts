import { type KeptEdits, siteView, tabView } from '../shared/formats/stored/view.ts';

/** A closed tab's edits stay in localStorage, so keep only those of the newest few tabs. */
const MAX_TABS = 5;

function replace(win: Window, id: string, edits?: KeptEdits[]): void {
  const tabs = Object.entries({ ...siteView(win).edits, [id]: edits }).filter(([, all]) => all);
  siteView(win, { edits: tabs[0] && Object.fromEntries(tabs.slice(-MAX_TABS)) });
}

export function storeEdits(win: Window, edits: KeptEdits[]): void {
  const { editsId } = tabView(win);
  const id = edits[0] && (editsId ?? `${Math.random()}`);
  if (id !== editsId) tabView(win, { editsId: id });
  if (id) replace(win, id, edits);
}

export function takeStoredEdits(win: Window): KeptEdits[] {
  const { editsId = '', edits: fromOldRelease } = tabView(win);
  const stored = siteView(win).edits?.[editsId];
  if (stored) replace(win, editsId);
  // Give up an id that has no edits: a tab opened from this one has a copy of the id, and may be using it.
  if (fromOldRelease || (editsId && !stored))
    tabView(win, { edits: undefined, editsId: undefined });
  return [stored ?? fromOldRelease ?? []].flat();
}
