import { IS_COMPACT } from '../shared/formats/compact.ts';
import { tabView } from '../shared/formats/stored/view.ts';
import type { PageWindow } from '../shared/page/hook.ts';
import type { Edition, WindowControls } from '../shared/ui/edition.ts';
import { allEdits } from '../shared/ui/model/kept-edits.ts';
import type { Session } from '../shared/ui/model/session.ts';
import { mount, takeFocus } from '../shared/ui/mount.ts';
import type { Port } from '../shared/ui/port.ts';
import { hideFromHydration } from './hydration.ts';
import type { createMover } from './move.ts';
import styles from './overlay.css?inline';
import { shieldEvents } from './shield.ts';
import { storeEdits, takeStoredEdits } from './stored-edits.ts';
import { fitScreen, keepOnTop } from './window.ts';

/** An open overlay, of any version, cancels this event and closes. */
const CLOSE_EVENT = 'flaglet:close';

export const HOST_TAG = 'flaglet-overlay';

export interface Overlay {
  win: PageWindow;
  edition: Edition;
  port: Port;
  createMover?: typeof createMover;
  /** For one that is part of the app, and that only ever collapses. Called before its first snapshot. */
  stay?(session: Session, controls: WindowControls, signal: AbortSignal): void;
}

export function toggleOverlay(overlay: Overlay): void {
  if (overlay.win.dispatchEvent(new Event(CLOSE_EVENT, { cancelable: true })))
    openOverlay(overlay, { takesFocus: true });
}

/** Brings it back as it was, if it caused this load. */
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
  const host = document.createElement(HOST_TAG);
  const shadow = host.attachShadow({ mode: 'open' });
  const popover = shadow.appendChild(document.createElement('div'));
  popover.popover = 'manual';
  let isNoticed = takesFocus;

  let formerFocus = document.activeElement;
  while (formerFocus?.shadowRoot?.activeElement) formerFocus = formerFocus.shadowRoot.activeElement;

  function close(): void {
    const hadFocus = !!shadow.activeElement;
    controller.abort();
    host.remove();
    if (hadFocus) (formerFocus as HTMLElement | null)?.focus();
  }
  /** Only Discard drops staged edits. */
  function closeOrFold(): void {
    const { staged, unfinished } = session.edits;
    if (!staged.size && !unfinished && !stay) close();
    controls.isCollapsed = true;
    session.draw();
  }
  // A tester who asks for an overlay that is collapsed, or came back by itself, wants to use it.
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
  // Esc in a control of the page's is the page's.
  function onKeyDown({ key, target }: KeyboardEvent): void {
    if (key === 'Escape' && target === document.body && isNoticed) closeOrFold();
  }

  win.addEventListener(CLOSE_EVENT, onCloseEvent, { signal });
  win.addEventListener('keydown', onKeyDown, { signal });
  // Its code may be the first tab's, and stop with that.
  if (win !== window) addEventListener('pagehide', close, { signal });
  win.addEventListener('pagehide', close, { signal });
  shieldEvents(win, host, signal, () => {
    isNoticed = true;
  });
  addStyles(win, shadow, styles + (edition.styles ?? ''));
  fitScreen(popover, win, signal);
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

  const apply: Port['apply'] = async (target, change, load) => {
    const { list, page } = session;
    const view = {
      query: list.query,
      onlyOverridden: list.onlyOverridden,
      isCollapsed: controls.isCollapsed,
    };
    if (load === 'tab') keepEdits();
    if (load === 'tab' || (load && page.hasLastingHook)) tabView(win, { reopen: view });
    await port.apply(target, change, load).catch((error) => {
      tabView(win, { reopen: undefined });
      takeStoredEdits(win);
      throw error;
    });
    // The stored edits are the new tab's now.
    if (load === 'tab') storeEdits(win, []);
  };
  const keepEdits = (): void => storeEdits(win, allEdits(session.edits, session.page.snapshot));
  if (!IS_COMPACT && !takesFocus) hideFromHydration(document);
  keepOnTop(host, popover, signal);
  signal.addEventListener('abort', keepEdits);
  const session = mount(popover, { edition, signal, controls }, { ...port, apply }, reopen);
  session.edits.aside = takeStoredEdits(win);
  stay?.(session, controls, signal);
  await session.page.refresh();
  if (isNoticed) takeFocus(popover);
}

function addStyles(win: PageWindow, shadow: ShadowRoot, textContent: string): void {
  try {
    // A constructed sheet is the one kind of style that no Content Security Policy forbids.
    const sheet = new win.CSSStyleSheet();
    sheet.replaceSync(textContent);
    shadow.adoptedStyleSheets = [sheet];
  } catch {
    // The page has taken the class's name, and a document adopts no other frame's sheets.
    shadow.append(Object.assign(win.document.createElement('style'), { textContent }));
  }
}
