/** An overlay ends with its page, so its staged edits wait in the tab for the next one. */
import { idOf } from '../shared/formats/override.ts';
import { fromPortable, toPortable } from '../shared/formats/stored/portable.ts';
import { keepView } from '../shared/formats/stored/view.ts';
import type { Session } from '../shared/ui/model/session.ts';

export function keepEdits({ edits, page, win }: Session): void {
  if (!page.snapshot || (edits.isEmpty && !keepView(win).edits)) return;
  const staged = [...edits.staged].map(([id, { row, value, warning }]) => {
    const { source, path, parent } = row;
    const override = { source, path, parent, value: value ?? null };
    const ticks = value === undefined ? undefined : edits.ticks.get(id);
    const portable = toPortable(ticks ? page.spread(override, ticks) : override);
    return { ...portable, isReset: value === undefined, warning };
  });
  const { awaited, awaitedFrom } = edits;
  const kept = {
    frame: page.snapshot.frame,
    staged,
    awaited: awaited.map(toPortable),
    awaitedFrom,
  };
  keepView(win, { edits: edits.isEmpty ? undefined : kept });
}

export function restoreEdits({ edits, page, win }: Session): void {
  const kept = keepView(win).edits;
  if (kept?.frame !== page.snapshot.frame) return;
  try {
    Object.assign(edits, {
      awaited: kept.awaited.map(fromPortable),
      awaitedFrom: kept.awaitedFrom,
    });
    for (const portable of kept.staged) {
      const override = fromPortable(portable);
      const row = page.catalog.rowFor(override);
      edits.tickAsIn(row, override);
      if (!portable.isReset) edits.stage(row, override.value, portable.warning);
      else if (page.applied.has(idOf(row))) edits.stage(row);
    }
  } catch {
    // The page has changed them, or its flags no longer take them.
  }
}
