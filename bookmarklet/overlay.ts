import { IS_COMPACT } from '../shared/formats/compact.ts';
import { tabView } from '../shared/formats/stored/view.ts';
import type { PageWindow } from '../shared/page/hook.ts';
import type { Edition, WindowControls } from '../shared/ui/edition.ts';
import type { Session } from '../shared/ui/model/session.ts';
import { mount, takeFocus } from '../shared/ui/mount.ts';
import type { Port } from '../shared/ui/port.ts';
import { addHost } from './host.ts';
import { hideFromHydration } from './hydration.ts';
import type { createMover } from './move.ts';
import { handOver, keepEdits } from './next-load.ts';
import { shieldEvents } from './shield.ts';
import { takeStoredEdits } from './stored-edits.ts';

/** An open overlay, of any version, cancels this event and closes. */
const CLOSE_EVENT = 'flaglet:close';

export interface Overlay {
  win: PageWindow;
  edition: Edition;
  port: Port;
  createMover?: typeof createMover;
  /** Set for the in-app overlay, which collapses but never closes. Called before the first snapshot. */
  stay?(session: Session, controls: WindowControls, signal: AbortSignal): void;
}

export function toggleOverlay(overlay: Overlay): void {
  if (overlay.win.dispatchEvent(new Event(CLOSE_EVENT, { cancelable: true })))
    openOverlay(overlay, { takesFocus: true });
}

/** Reopens the overlay as it was, if the overlay caused this load. */
export function reopenOverlay(overlay: Overlay): void {
  if (tabView(overlay.win).reopen) openOverlay(overlay, { takesFocus: false });
}

export async function openOverlay(
  { win, edition, port, createMover, stay }: Overlay,
  { takesFocus }: { takesFocus: boolean },
): Promise<void> {
  const { document } = win;
  const { reopen } = tabView(win);
  if (reopen) tabView(win, { reopen: undefined });
  const controller = new AbortController();
  const { signal } = controller;
  if (!IS_COMPACT && !takesFocus) hideFromHydration(document);
  const [host, popover] = addHost(win, edition.styles ?? '', signal);
  /** False until the tester has opened or touched the overlay. Until then, Esc is left to the page. */
  let isNoticed = takesFocus;

  const close = (): void => controller.abort();
  /** Collapses instead of closing while edits are staged, since only Discard may drop them. */
  function closeOrFold(): void {
    const { staged, unfinished } = session.edits;
    if (!staged.size && !unfinished && !stay) close();
    controls.isCollapsed = true;
    session.draw();
  }
  // A click on the bookmark closes an overlay in use, but brings up one that is collapsed or reopened by itself.
  function onCloseEvent(event: Event): void {
    event.preventDefault();
    if (isNoticed && !controls.isCollapsed) {
      closeOrFold();
      return;
    }
    isNoticed = true;
    controls.isCollapsed = false;
    if (session.page.snapshot) session.draw();
    session.page.refresh();
    takeFocus(popover);
  }
  // Leave Esc to the page while one of the page's controls has the focus.
  function onKeyDown({ key, target }: KeyboardEvent): void {
    if (key === 'Escape' && target === document.body && isNoticed) closeOrFold();
  }

  win.addEventListener(CLOSE_EVENT, onCloseEvent, { signal });
  win.addEventListener('keydown', onKeyDown, { signal });
  // In a tab that Flaglet opened, this code belongs to the first tab and stops when that tab leaves its page.
  if (win !== window) addEventListener('pagehide', close, { signal });
  win.addEventListener('pagehide', close, { signal });
  shieldEvents(win, host, signal, () => {
    isNoticed = true;
  });
  const controls: WindowControls = {
    isCollapsed: !!reopen?.isCollapsed,
    mover: IS_COMPACT ? undefined : createMover?.(popover, win, () => session.draw()),
    close: closeOrFold,
    toggle() {
      // The end of a drag is a click too.
      if (!IS_COMPACT && controls.mover?.wasDragged() && controls.isCollapsed) return;
      controls.isCollapsed = !controls.isCollapsed;
      if (!controls.isCollapsed) session.page.refresh();
    },
  };

  const apply: Port['apply'] = (target, change, load) =>
    handOver(session, controls.isCollapsed, load, () => port.apply(target, change, load));
  signal.addEventListener('abort', () => keepEdits(session));
  const session = mount(popover, { edition, signal, controls }, { ...port, apply }, reopen);
  session.edits.aside = takeStoredEdits(win);
  stay?.(session, controls, signal);
  await session.page.refresh();
  if (isNoticed) takeFocus(popover);
}
