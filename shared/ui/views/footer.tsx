import { h, type VNode } from 'preact';
import { plural } from '../model/wording.ts';
import { Button, Note, useSession } from './controls.tsx';

export function Footer({ count, edition }: { count: number; edition: string }): VNode {
  const { survey, edits, list, message, isError, apply } = useSession();
  const { applied } = survey;
  const staged = edits.staged.size;
  const settings = edits.settings();
  const load = survey.loadFor(settings);
  const isTied = load === 'tab' || survey.page.tie === 'held';
  const lastsInTab =
    survey.page.tie === 'once'
      ? 'Lasts for one load of the new tab.'
      : 'Lasts in the new tab for as long as the first tab stays open.';
  const [failed, partial] = ['failed', 'partial'].map(
    (wanted) => [...applied.values()].filter(({ state }) => state === wanted).length,
  );

  function resetAll(): Promise<void> {
    list.onlyOverridden = false;
    return edits.replace([], { undoable: applied.size > 0, clearLink: true });
  }

  return (
    <div class="footer">
      <p role="status" class={isError ? 'error' : ''}>
        {message}
      </p>
      <p class="summary">
        <span aria-live="polite">
          {plural(count, 'flag')}
          {staged > 0 && `, ${staged} staged`}
          {!!failed && <span class="error">, {failed} not in effect</span>}
          {!!partial && `, ${partial} partly in effect`}
        </span>
        <span>
          Flaglet {FLAGLET_VERSION}, {edition}
        </span>
      </p>
      {(isTied || settings.length > 0) && (
        <Note>{isTied ? lastsInTab : 'Lasts on this site until you reset it.'}</Note>
      )}
      <div class="actions">
        <Button action={resetAll}>Reset all</Button>
        {staged > 0 && <Button action={() => edits.discard()}>Discard</Button>}
        <Button action={() => apply()} class="end" disabled={!staged}>
          Apply
        </Button>
        <Button action={() => apply(load)} class="primary">
          {load === 'tab' ? 'Apply in new tab' : 'Apply and reload'}
        </Button>
      </div>
    </div>
  );
}
