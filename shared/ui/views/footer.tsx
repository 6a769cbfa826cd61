import { h, type VNode } from 'preact';
import { footerDisplayOf } from '../model/footer-display.ts';
import { Button, useSession } from './controls.tsx';

export function Footer({ count: rows, edition }: { count: number; edition: string }): VNode {
  const session = useSession();
  const { edits, message, isError, apply, discard, resetAll } = session;
  const { count, trouble, lasts, load, applyLabel } = footerDisplayOf(session, rows);
  return (
    <div class="footer">
      <p role="status" class={isError ? 'error' : ''}>
        {message}
      </p>
      <p class="summary">
        <span aria-live="polite">
          {!session.page.snapshot.isClosed && count}
          {trouble && <span class="error">{trouble}</span>}
        </span>
        <span>
          Flaglet {FLAGLET_VERSION}, {edition}
        </span>
      </p>
      <p class="note lasts">{lasts}</p>
      <div class="actions">
        <Button action={resetAll}>Reset all</Button>
        <Button action={discard} class={edits.isEmpty ? 'unused' : ''}>
          Discard
        </Button>
        <Button action={() => apply()} class="end" disabled={!edits.staged.size}>
          Apply
        </Button>
        <Button action={() => apply(load)} class="primary">
          {applyLabel}
        </Button>
      </div>
    </div>
  );
}
