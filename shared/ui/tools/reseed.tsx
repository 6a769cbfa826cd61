import type { VNode } from 'preact';
import type { Session } from '../model/session.ts';
import { buttonsOf, note, section } from '../views/controls.tsx';

export function reseedTools(session: Session): VNode {
  const { confirmingReseed } = session;
  const button = buttonsOf(session);
  return section(
    'Re-seed',
    note(
      'Removes the "flags" entry alone, so that the app writes it afresh. This cannot be undone.',
    ),
    button(confirmingReseed ? 'Cancel' : 'Re-seed flags', () => {
      session.confirmingReseed = !confirmingReseed;
    }),
    confirmingReseed &&
      button('Remove and reload', () => session.change({ reseed: true }, 'reload')),
  );
}
