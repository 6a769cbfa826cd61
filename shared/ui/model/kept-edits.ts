/** An overlay ends with its page, so its staged edits wait in the tab for the next one. */

import { messageOf, unlessOdd } from '../../formats/errors.ts';
import { idOf } from '../../formats/override.ts';
import { fromPortable, toPortable } from '../../formats/stored/portable.ts';
import { type KeptEdit, tabView } from '../../formats/stored/view.ts';
import type { Session } from './session.ts';

export function keepEdits({ edits, page, win }: Session): void {
  if (!page.snapshot || (edits.isEmpty && !tabView(win).edits)) return;
  const staged = [...edits.staged].flatMap(([id, { row, value, warning, from }]) => {
    // Its value is only the start of what was typed.
    if (edits.drafts.get(id)?.error) return [];
    const { source, path, parent } = row;
    const override = { source, path, parent, value: value ?? null, ...edits.ticks.get(id) };
    return { ...toPortable(override), isReset: value === undefined, warning, from };
  });
  const { awaited, awaitedFrom } = edits;
  const kept = {
    frame: page.snapshot.frame,
    staged,
    awaited: awaited.map(toPortable),
    awaitedFrom,
  };
  tabView(win, { edits: edits.isEmpty ? undefined : kept });
}

export function restoreEdits(session: Session): void {
  const { edits, page, win } = session;
  const kept = tabView(win).edits;
  if (kept?.frame !== page.snapshot.frame) return;
  // The page can write to this entry too.
  unlessOdd(() => {
    edits.awaited = kept.awaited.map(fromPortable);
    edits.awaitedFrom = kept.awaitedFrom;
    for (const edit of kept.staged) restage(session, edit);
  });
}

function restage({ edits, page, say }: Session, edit: KeptEdit): void {
  const override = fromPortable(edit);
  const row = page.catalog.rowFor(override);
  try {
    edits.tickAsIn(row, override);
    if (!edit.isReset)
      edits.stage(row, override.value, { warning: edit.warning, from: edit.from, isKept: true });
    else if (page.applied.has(idOf(row))) edits.stage(row);
  } catch (error) {
    say(`Dropped the staged edit of ${row.name}. ${messageOf(error)}`);
  }
}
