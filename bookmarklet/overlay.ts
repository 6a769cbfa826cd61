import { keepView } from '../shared/formats/stored/view.ts';
import type { PageWindow } from '../shared/sources/hook.ts';
import type { Edition } from '../shared/ui/edition.ts';
import { focusSearch, mount } from '../shared/ui/mount.tsx';
import type { Port } from '../shared/ui/port.ts';
import styles from './overlay.css?inline';
import { shieldEvents } from './shield.ts';
import { keepOnTop } from './top-layer.ts';
import { OverlayWindow } from './window.tsx';

/** An open overlay, of any version, cancels this event and closes. */
const CLOSE_EVENT = 'flaglet:close';

export interface Overlay {
  win: PageWindow;
  edition: Edition;
  port: Port;
  /** Hears of each real press of a key or the pointer in it. */
  onTouch?(): void;
}

export function toggleOverlay(overlay: Overlay): void {
  if (overlay.win.dispatchEvent(new Event(CLOSE_EVENT, { cancelable: true })))
    open(overlay, { takesFocus: true });
}

/** Brings it back as it was, if it caused this load. */
export function reopenOverlay(overlay: Overlay): void {
  if (keepView(overlay.win).reopen) open(overlay, { takesFocus: false });
}

async function open(
  { win, edition, port, onTouch }: Overlay,
  { takesFocus }: { takesFocus: boolean },
): Promise<void> {
  const { document } = win;
  const { reopen } = keepView(win);
  if (reopen) keepView(win, { reopen: undefined });
  const controller = new AbortController();
  const { signal } = controller;
  const host = document.createElement('flaglet-overlay');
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
  // A tester who asks for an overlay that is collapsed, or came back by itself, wants to use it.
  function onCloseEvent(event: Event): void {
    event.preventDefault();
    if (isNoticed && !frame.isCollapsed) {
      close();
      return;
    }
    isNoticed = true;
    frame.isCollapsed = false;
    if (session.survey.page) session.draw();
    focusSearch(popover);
  }
  // Esc in a control of the page's is the page's. Any other may be too, so it must lose no edits.
  function onKeyDown({ key, target }: KeyboardEvent): void {
    if (key === 'Escape' && target === document.body && isNoticed && !session.edits.staged.size)
      close();
  }

  win.addEventListener(CLOSE_EVENT, onCloseEvent, { signal });
  win.addEventListener('keydown', onKeyDown, { signal });
  // Its code may be the first tab's, and stop with that.
  if (win !== window) addEventListener('pagehide', close, { signal });
  win.addEventListener('pagehide', close, { signal });
  shieldEvents(win, host, signal, () => {
    isNoticed = true;
    onTouch?.();
  });
  // A constructed sheet is the one kind of style that no Content Security Policy forbids.
  const sheet = new win.CSSStyleSheet();
  sheet.replaceSync(styles + (edition.styles ?? ''));
  shadow.adoptedStyleSheets = [sheet];
  const frame = new OverlayWindow(popover, win, close);
  frame.isCollapsed = !!reopen?.isCollapsed;

  const apply: Port['apply'] = async (target, change, load) => {
    const { list, survey } = session;
    const view = {
      query: list.query,
      onlyOverridden: list.onlyOverridden,
      isCollapsed: frame.isCollapsed,
    };
    if (load === 'tab' || (load && survey.hasLastingHook)) keepView(win, { reopen: view });
    await port.apply(target, change, load).catch((error) => {
      keepView(win, { reopen: undefined });
      throw error;
    });
  };
  keepOnTop(host, popover, signal);
  const session = mount(popover, {
    edition,
    port: { ...port, apply },
    signal,
    filter: reopen,
    // A pill is how the tester keeps edits for later, so a stray Esc on it must not lose them.
    close() {
      if (!(frame.isCollapsed && session.edits.staged.size)) close();
    },
    Window: frame.View,
  });
  await session.survey.refresh();
  if (isNoticed) focusSearch(popover);
}
