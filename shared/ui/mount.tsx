import { h, render } from 'preact';
import { Session } from './model/session.ts';
import type { Port } from './port.ts';
import { App, type ShellProps } from './views/app.tsx';

interface Shell extends ShellProps {
  port: Port;
  /** Ends the interface and all its listeners. */
  signal: AbortSignal;
}

export async function mount(
  container: HTMLElement,
  { port, signal, extra, close }: Shell,
): Promise<void> {
  const root = container.getRootNode() as Document | ShadowRoot;

  const focusSearch = (): void => container.querySelector('input')?.focus({ preventScroll: true });
  const session = new Session(port, () => {
    if (signal.aborted) return;
    const focused = root.activeElement;
    const hadFocus = container.contains(focused);
    render(<App session={session} extra={extra} close={close} />, container);
    // The focused control may have gone, and a keyboard user with it.
    if (hadFocus && (!focused?.isConnected || focused.matches(':disabled'))) focusSearch();
  });

  signal.addEventListener('abort', () => render(null, container));
  port.subscribe(() => session.refresh(), signal);
  await session.refresh();
  if (close) focusSearch();
}
