import type { VNode } from 'preact';
import type { Session } from '../model/session.ts';
import { buttonsOf, group, note } from '../views/controls.tsx';

export function watchButton(session: Session): VNode {
  const watch = !session.page.record.watch;
  return buttonsOf(session)(watch ? 'Watch requests' : 'Stop watching', () => {
    session.menuOpen = false;
    return session.change({ watch }, watch ? session.loadFor([], watch) : 'reload');
  });
}

export const watchTools = (session: Session): VNode =>
  group(
    'Fetched flags',
    watchButton(session),
    note('Lists the flags in JSON responses, from the next load.'),
  );
