import { h, type VNode } from 'preact';
import { plural } from '../model/wording.ts';
import { buttonsOf, type ViewProps } from './controls.tsx';

export function Footer({ session, count }: ViewProps & { count: number }): VNode {
  const { staged, applied, message, isError } = session;
  const button = buttonsOf(session);
  const settings = session.settings();
  const load = session.loadFor(settings);
  const failed = [...applied.values()].filter(({ state }) => state === 'failed').length;

  const lifetime =
    load === 'tab'
      ? 'Lasts for one load of the new tab. With the extension it lasts until you reset it.'
      : settings.length > 0 && 'Lasts on this site until you reset it.';

  return (
    <div class="footer">
      <p role="status" class={isError ? 'error' : ''}>
        {message}
      </p>
      <p class="summary">
        <span aria-live="polite">
          {plural(count, 'flag')}
          {staged.size > 0 && `, ${staged.size} staged`}
          {failed > 0 && <span class="error">, {failed} not in effect</span>}
        </span>
        <span>Flaglet {FLAGLET_VERSION}</span>
      </p>
      {lifetime && <p class="note">{lifetime}</p>}
      <div class="actions">
        {button('Reset all', () =>
          session.replace([], { undoable: applied.size > 0, clearLink: true }),
        )}
        {staged.size > 0 && button('Discard', () => session.discard())}
        {button('Apply', () => session.apply(), { class: 'end', disabled: !staged.size })}
        {button(
          load === 'tab' ? 'Apply in new tab' : 'Apply and reload',
          () => session.apply(load),
          {
            class: 'primary',
          },
        )}
      </div>
    </div>
  );
}
