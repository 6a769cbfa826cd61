import { h, render } from 'preact';
import type { Edition } from './edition.ts';
import { Session } from './model/session.ts';
import type { Port } from './port.ts';
import { App } from './views/app.tsx';
import { SessionContext } from './views/controls.tsx';

interface Shell {
  edition: Edition;
  port: Port;
  /** Ends the interface and all its listeners. */
  signal: AbortSignal;
  /** Given by a shell that can be closed. */
  close?: () => void;
}

export async function mount(
  container: HTMLElement,
  { edition, port, signal, close }: Shell,
): Promise<void> {
  const root = container.getRootNode() as Document | ShadowRoot;
  const session = new Session(port, edition.sources, draw);
  const focusSearch = (): void => container.querySelector('input')?.focus({ preventScroll: true });

  function draw(): void {
    if (signal.aborted) return;
    const focused = root.activeElement;
    const hadFocus = container.contains(focused);
    render(
      <SessionContext.Provider value={session}>
        <App edition={edition} close={close} />
      </SessionContext.Provider>,
      container,
    );
    // The focused control may have gone, and a keyboard user with it.
    if (hadFocus && (!focused?.isConnected || focused.matches(':disabled'))) focusSearch();
  }

  for (const tool of edition.tools) tool.start?.(session);
  session.survey.onChange(draw);
  signal.addEventListener('abort', () => render(null, container));
  port.subscribe(() => session.survey.refresh(), signal);
  await session.survey.refresh();
  if (close) focusSearch();
}
