import { h, type VNode } from 'preact';
import { shorten } from '../../../formats/import/remarks.ts';
import type { Tool } from '../../edition.ts';
import { listSome } from '../../model/wording.ts';
import { useSession } from '../../views/controls.tsx';

/** The status line names them only once, and they may wait through many loads. */
function Awaited(): VNode | null {
  const { page, edits } = useSession();
  const names = edits.awaited.map((override) => shorten(page.catalog.rowFor(override).name));
  return names.length ? (
    <p class="note aside">
      Waiting for {listSome(names)}, from {edits.awaitedFrom}. Discard ends the wait.
    </p>
  ) : null;
}

export const awaited: Tool = { Below: Awaited };
