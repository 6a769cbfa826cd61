import { h, type VNode } from 'preact';
import type { Tool } from '../../edition.ts';
import type { PageModel } from '../../model/page-model.ts';
import { plural } from '../../model/wording.ts';
import { Button, Note, Section, useSession } from '../../views/controls.tsx';
import { areOverridesAside } from '../pause.tsx';
import { type Bisect, stepsLeft, type Verdict } from './search.ts';
import { answer, bisectEveryFlag, bisectOverrides, currentBisect, endBisect } from './steps.ts';

const VERDICTS: Verdict[] = ['Good', 'Bad'];

function BisectMenu(): VNode {
  const session = useSession();
  const isBusy = areOverridesAside(session.page);
  return (
    <Section title="Bisect">
      <Note>
        Finds the flag that breaks a page which is fine with no overrides, but broken with:
      </Note>
      <Button action={() => bisectOverrides(session)} disabled={isBusy}>
        My overrides
      </Button>
      <Button action={() => bisectEveryFlag(session)} disabled={isBusy}>
        Every flag on
      </Button>
    </Section>
  );
}

/** Whether this step's overrides are in effect. Otherwise the tester's answer would blame the wrong flag. */
const hasTrial = ({ snapshot, applied }: PageModel): boolean =>
  !snapshot.isFirstTab &&
  [...applied.values()].every(({ status }) => !['failed', 'pending', 'partial'].includes(status));

function describe(bisect: Bisect, page: PageModel): string {
  const { catalog, snapshot } = page;
  const { suspects, culprit } = bisect;
  if (!culprit) {
    const remedy = snapshot.isFirstTab
      ? 'Answer in the new tab.'
      : 'This trial is not in effect yet. Its rows say what to do.';
    const question = hasTrial(page) ? 'How is the page now?' : remedy;
    return `${plural(suspects.length, 'suspect')}, at most ${plural(stepsLeft(bisect), 'step')} left. ${question}`;
  }
  const finding = culprit[0]
    ? `${catalog.rowFor(culprit[0]).name} breaks the page`
    : 'More than one flag is involved, or none is';
  return `${finding}. Your earlier overrides are back.`;
}

function BisectBanner(): VNode | null {
  const session = useSession();
  const bisect = currentBisect(session);
  if (!bisect) return null;
  const isAsking = !bisect.culprit && hasTrial(session.page);
  return (
    <div class="banner tools">
      <p class="wide" aria-live="polite">
        Bisect: {describe(bisect, session.page)}
      </p>
      {isAsking &&
        VERDICTS.map((verdict) => (
          <Button key={verdict} action={() => answer(session, bisect, verdict)}>
            {verdict}
          </Button>
        ))}
      <Button action={() => endBisect(session, bisect)}>
        {bisect.culprit ? 'Done' : 'Cancel bisect'}
      </Button>
    </div>
  );
}

export const bisect: Tool = { Menu: BisectMenu, Banner: BisectBanner };
