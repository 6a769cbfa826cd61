import { type FunctionComponent, h, render } from 'preact';
import { keepView } from '../formats/stored/view.ts';
import type { Edition } from './edition.ts';
import type { Filter } from './model/list-view.ts';
import { Session } from './model/session.ts';
import type { Port } from './port.ts';
import { App } from './views/app.tsx';
import { SessionContext } from './views/controls.tsx';

interface Shell {
  edition: Edition;
  port: Port;
  /** Ends the interface and all its listeners. */
  signal: AbortSignal;
  filter?: Filter;
  /** Given by a shell that can be closed, with what it draws around the interface. */
  close?: () => void;
  Window?: FunctionComponent;
}

/** Gives the session at once, and draws it when the page has been read. */
export function mount(
  container: HTMLElement,
  { edition, port, signal, filter, close, Window }: Shell,
): Session {
  const root = container.getRootNode() as Document | ShadowRoot;
  const session = new Session(port, edition, draw, container.ownerDocument.defaultView as Window);

  function draw(): void {
    if (signal.aborted) return;
    const focused = root.activeElement;
    const hadFocus = container.contains(focused);
    render(
      <SessionContext.Provider value={session}>
        <App edition={edition} close={close} Window={Window} />
      </SessionContext.Provider>,
      container,
    );
    // The focused control may have gone, and a keyboard user with it.
    if (hadFocus && (!focused?.isConnected || focused.matches(':disabled'))) takeFocus(container);
  }

  session.list.show(filter);
  session.survey.frame = keepView(session.win).frame ?? '';
  for (const tool of edition.tools) tool.start?.(session);
  session.survey.onChange(draw);
  signal.addEventListener('abort', () => render(null, container));
  port.subscribe(() => session.survey.refresh(), signal);
  return session;
}

/** In the search box, unless that would raise a keyboard. */
export function takeFocus(container: HTMLElement): void {
  const search = !matchMedia('(pointer:coarse)').matches && container.querySelector('input');
  (search || (container.firstChild as HTMLElement | null))?.focus({ preventScroll: true });
}
