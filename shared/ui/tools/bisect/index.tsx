import { h, type VNode } from 'preact';
import type { Session } from '../../model/session.ts';
import { plural } from '../../model/wording.ts';
import { buttonsOf, note, section, type Tool } from '../../views/controls.tsx';
import {
  currentBisect,
  endBisect,
  everyFlagOn,
  narrow,
  startBisect,
  stepsLeft,
  takeStep,
} from './search.ts';

export const bisectTool: Tool = { menu, banner };

function menu(session: Session): VNode {
  const button = buttonsOf(session);
  const disabled = !!currentBisect(session);
  return section(
    'Bisect',
    note('Finds the flag that breaks a page which is fine with no overrides, but broken with:'),
    button('My overrides', () => startBisect(session, session.settings()), { disabled }),
    button('Every flag on', () => startBisect(session, everyFlagOn(session)), { disabled }),
  );
}

function banner(session: Session): VNode | null {
  const bisect = currentBisect(session);
  if (!bisect) return null;
  const button = buttonsOf(session);
  const { suspects, culprit } = bisect;
  const answer = (label: string, isBad: boolean): VNode | false =>
    !culprit && button(label, () => takeStep(session, narrow(bisect, isBad)));

  let text = `${plural(suspects.length, 'suspect')}, at most ${plural(stepsLeft(bisect), 'step')} left. How is the page now?`;
  if (culprit) {
    const finding = culprit[0]
      ? `${session.catalog.rowFor(culprit[0]).name} breaks the page`
      : 'More than one flag is involved, or none is';
    text = `${finding}. Your earlier overrides are back.`;
  }
  return (
    <div class="banner tools">
      <p class="wide" aria-live="polite">
        Bisect: {text}
      </p>
      {answer('Good', false)}
      {answer('Bad', true)}
      {button(culprit ? 'Done' : 'Cancel bisect', () => endBisect(session, bisect))}
    </div>
  );
}
