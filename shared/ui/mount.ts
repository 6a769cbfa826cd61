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
    // The list is a new element after Collapse or the menu. To scroll it needlessly would force a layout.
    const scroller = container.querySelector('.list');
    if (scroller === formerScroller ? list.goesToTop : list.scrollTop)
      scroller?.scrollTo(0, list.scrollTop);
    list.goesToTop = false;
    // The focused control may have gone, and a keyboard user with it.
    if (!hadFocus || (focused?.isConnected && !focused.matches(':disabled,.unused'))) return;
    if (row?.isConnected) row.querySelector<HTMLElement>('.control')?.focus();
    else takeFocus(container);
  }

  list.show(filter);
  page.frame = tabView(session.win).frame ?? '';
  page.onChange((previous) => previous || takeUpEdits(session));
  for (const tool of edition.tools) tool.start?.(session);
  page.onChange(draw);
  // A control that moved between the press and the release would lose its click.
  port.subscribe(async () => (container.matches(':active') ? undefined : page.refresh()), signal);
  return session;
}

/** In the search box, unless that would raise a keyboard. */
export function takeFocus(container: HTMLElement): void {
  const search =
    !matchMedia('(pointer:coarse)').matches &&
    container.querySelector<HTMLElement>('input,.pill button');
  (search || (container.firstChild as HTMLElement | null))?.focus({ preventScroll: true });
}
