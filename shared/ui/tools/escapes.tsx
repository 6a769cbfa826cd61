/** Tells of overrides that the app has passed on: to its server, or to a store that no reset can reach. */
import { h, type VNode } from 'preact';
import { idOf } from '../../formats/override.ts';
import type { RowProps, Tool } from '../edition.ts';
import { Note, useSession } from '../views/controls.tsx';

function SentBack({ row }: RowProps): VNode | null {
  return useSession().survey.applied.get(idOf(row))?.wasSentBack ? (
    <Note>The app sent this value back to the server, which got the app’s own value instead.</Note>
  ) : null;
}

function Strays(): VNode | null {
  const places = [...new Set(Object.values(useSession().survey.page.record.strays ?? {}))];
  return places.length ? (
    <p class="banner error" role="alert">
      The app has copied an override into {places.join(' and ')}, where Reset all cannot reach it.
      To be rid of it, clear this site’s data.
    </p>
  ) : null;
}

export const escapes: Tool = { InRow: SentBack, Banner: Strays };
