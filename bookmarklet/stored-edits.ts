import { type KeptEdits, siteView, tabView } from '../shared/formats/stored/view.ts';

/** A tab that is closed leaves its edits behind, until newer ones push them out. */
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
  // With no edits left under the id, another tab that has a copy of the id may be using it.
  if (fromOldRelease || (editsId && !stored))
    tabView(win, { edits: undefined, editsId: undefined });
  return [stored ?? fromOldRelease ?? []].flat();
}
