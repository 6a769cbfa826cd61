/** Staged edits belong to one frame of one site, and wait as plain data while another is shown. */

import { IS_COMPACT } from '../../formats/compact.ts';
import { messageOf, tryOrUndefined } from '../../formats/errors.ts';
import { idOf, type Override } from '../../formats/override.ts';
import {
  fromPortable,
  sourcesThatSkipRecords,
  toPortable,
  withSkipsRecords,
} from '../../formats/stored/portable.ts';
import type { KeptEdit, KeptEdits, KeptOverride } from '../../formats/stored/view.ts';
import type { Row } from '../../places/model.ts';
import type { TargetFrame } from '../../store/snapshot.ts';
import type { Edits } from './edits.ts';
import type { Session } from './session.ts';

const toKept = IS_COMPACT
  ? toPortable
  : (override: Override): KeptOverride => ({
      ...toPortable(override),
      skipsRecords: sourcesThatSkipRecords([override]),
    });

const fromKept = IS_COMPACT
  ? fromPortable
  : (kept: KeptOverride): Override => withSkipsRecords(fromPortable(kept), kept.skipsRecords);

/** The edits that are set aside for other frames, plus those of the frame that is shown. */
export function allEdits(edits: Edits, shown: TargetFrame): KeptEdits[] {
  const { aside, awaitedFrom } = edits;
  if (edits.isEmpty) return aside;
  const { origin, frame } = shown;
  const awaited = edits.awaited.map(toKept);
  return [...aside, { origin, frame, staged: printStaged(edits), awaited, awaitedFrom }];
}

function printStaged({ staged, drafts, ticks }: Edits): KeptEdit[] {
  // A field with an error may never have had a valid value.
  const unfinished = [...drafts].filter(([, { error }]) => error);
  return [...new Map<string, { row: Row }>([...unfinished, ...staged])].map(([id, { row }]) => {
    const { value, warning, from, skipsRecords } = staged.get(id) ?? {};
    const { text = '', error } = drafts.get(id) ?? {};
    const { source, path, parent } = row;
    return {
      ...toKept({ source, path, parent, value: value ?? null, skipsRecords, ...ticks.get(id) }),
      isReset: value === undefined,
      warning,
      from,
      draft: error ? { text, error } : undefined,
    };
  });
}

/** Stages the edits that wait for the frame which is now shown. */
export function takeUpEdits(session: Session): void {
  const { edits, page } = session;
  const { origin, frame } = page.snapshot;
  // An overlay's edits come back from storage, where the page may have damaged them.
  tryOrUndefined(() => {
    const kept = edits.aside.find(
      (one) => one.frame === frame && (one.origin ?? origin) === origin,
    );
    if (!kept) return;
    edits.aside = edits.aside.filter((one) => one !== kept);
    edits.awaited = kept.awaited.map(fromKept);
    edits.awaitedFrom = kept.awaitedFrom;
    for (const edit of kept.staged) restage(session, edit);
  });
}

function restage({ edits, page, say }: Session, edit: KeptEdit): void {
  const override = fromKept(edit);
  const { warning, from } = edit;
  const { value, skipsRecords } = override;
  const row = page.catalog.rowFor(override);
  try {
    edits.tickAsIn(row, override);
    if (!edit.isReset) edits.stage(row, value, { warning, from, skipsRecords, isKept: true });
    else if (page.applied.has(idOf(row))) edits.stage(row);
    if (edit.draft) edits.drafts.set(idOf(row), { ...edit.draft, row });
  } catch (error) {
    say(`Dropped the staged edit of ${row.name}. ${messageOf(error)}`);
  }
}
