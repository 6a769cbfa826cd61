import { createStore } from '../shared/store/store.ts';
import type { Edition } from '../shared/ui/edition.ts';
import { mount } from '../shared/ui/mount.tsx';
import { type Port, poll } from '../shared/ui/port.ts';
import styles from './overlay.css?inline';
import { shieldEvents } from './shield.ts';
import { keepOnTop } from './top-layer.ts';

/** An open overlay, of any version, cancels this event and closes. */
const CLOSE_EVENT = 'flaglet:close';

export async function toggleOverlay(edition: Edition, { bringsHook = false } = {}): Promise<void> {
  if (!dispatchEvent(new Event(CLOSE_EVENT, { cancelable: true }))) return;

  const controller = new AbortController();
  const { signal } = controller;
  const host = document.createElement('flaglet-overlay');
  const shadow = host.attachShadow({ mode: 'open' });
  const popover = shadow.appendChild(document.createElement('div'));
  popover.popover = 'manual';

  let formerFocus = document.activeElement;
  while (formerFocus?.shadowRoot?.activeElement) formerFocus = formerFocus.shadowRoot.activeElement;

  function close(): void {
    const hadFocus = !!shadow.activeElement;
    controller.abort();
    host.remove();
    if (hadFocus) (formerFocus as HTMLElement | null)?.focus();
  }
  function onCloseEvent(event: Event): void {
    event.preventDefault();
    close();
  }
  // With the focus in a control of the page's, Esc is the page's.
  function onKeyDown({ key, target }: KeyboardEvent): void {
    if (key === 'Escape' && target === document.body) close();
  }

  addEventListener(CLOSE_EVENT, onCloseEvent, { signal });
  addEventListener('keydown', onKeyDown, { signal });
  shieldEvents(host, signal);
  // A constructed sheet is the one kind of style that no Content Security Policy forbids.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  shadow.adoptedStyleSheets = [sheet];
  keepOnTop(host, popover, signal);
  const store = createStore(window, edition.sources);
  const port: Port = {
    bringsHook,
    read: async (frame) => store.read(frame),
    apply: async (target, change, load) => store.apply(target, change, load),
    subscribe: poll,
  };
  await mount(popover, { edition, port, signal, close });
}
