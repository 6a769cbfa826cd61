import { h, type VNode } from 'preact';
import { shorten } from '../../../formats/import/remarks.ts';
import type { Tool } from '../../edition.ts';
import type { Session } from '../../model/session.ts';
import { listSome } from '../../model/wording.ts';
import { useSession } from '../../views/controls.tsx';

const awaitedNames = ({ page, edits }: Session): string[] =>
  edits.awaited.map((override) => shorten(page.catalog.rowFor(override).name));

/** A sentence to append to the message after sharing or saving. */
export const remarkOnAwaited = (session: Session): string =>
  session.edits.awaited.length
    ? ` Left out what is still awaited: ${listSome(awaitedNames(session))}.`
    : '';

/** A lasting note, since the status line names awaited flags only once and they may wait through many loads. */
function Awaited(): VNode | null {
  const session = useSession();
  const { edits } = session;
  const names = awaitedNames(session);
  return names.length ? (
    <p class="note aside">
      Waiting for {listSome(names)}, from {edits.awaitedFrom}. Discard ends the wait.
    </p>
  ) : null;
}

export const awaited: Tool = { Below: Awaited };
