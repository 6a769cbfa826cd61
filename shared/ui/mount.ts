import { tabView } from '../formats/stored/view.ts';
import type { MountOptions } from './edition.ts';
import { takeUpEdits } from './model/kept-edits.ts';
import type { Filter } from './model/list-view.ts';
import { Session } from './model/session.ts';
import type { Port } from './port.ts';

/** Gives the session at once, and draws it when the page has been read. */
export function mount(
  container: HTMLElement,
  options: MountOptions,
  port: Port,
  filter?: Filter,
): Session {
  const { edition, signal } = options;
  const root = container.getRootNode() as Document | ShadowRoot;
  const session = new Session(port, edition, draw, container.ownerDocument.defaultView as Window);
  const { list, page } = session;
  const render = edition.view(container, session, options);

  function draw(): void {
    if (signal.aborted) return;
    const focused = root.activeElement;
    const hadFocus = container.contains(focused);
    const row = focused?.closest('.row');
    const formerScroller = container.querySelector('.list');
    container.classList.toggle('collapsed', !!options.controls?.isCollapsed);
    render();
    // Collapse and the menu replace the list element, so restore its scroll. A needless scroll would force a layout.
    const scroller = container.querySelector('.list');
    if (scroller === formerScroller ? list.goesToTop : list.scrollTop)
      scroller?.scrollTo(0, list.scrollTop);
    list.goesToTop = false;
    // If the focused control has gone, move the focus so that a keyboard user is not lost.
    if (!hadFocus || (focused?.isConnected && !focused.matches(':disabled,.unused'))) return;
    if (row?.isConnected) row.querySelector<HTMLElement>('.control')?.focus();
    else takeFocus(container);
  }

  list.show(filter);
  page.frame = tabView(session.win).frame ?? '';
  page.onChange((previous) => previous || takeUpEdits(session));
  for (const tool of edition.tools) tool.start?.(session);
  page.onChange(draw);
  // Do not refresh during a press: a control that moved before the release would lose its click.
  port.subscribe(async () => (container.matches(':active') ? undefined : page.refresh()), signal);
  return session;
}

/** Focuses the search box, except on a touch screen, where that would raise the keyboard. */
export function takeFocus(container: HTMLElement): void {
  const search =
    !matchMedia('(pointer:coarse)').matches &&
    container.querySelector<HTMLElement>('input,.pill button');
  (search || (container.firstChild as HTMLElement | null))?.focus({ preventScroll: true });
}
