import { createStore } from '../shared/store/store.ts';
import { mount } from '../shared/ui/mount.tsx';
import { type Port, poll } from '../shared/ui/port.ts';
import type { Tool } from '../shared/ui/views/controls.tsx';
import styles from './overlay.css?packed';
import { shieldEvents } from './shield.ts';
import { unpackStyles } from './styles.ts';
import { keepOnTop } from './top-layer.ts';

/** An open overlay, of any version, cancels this event and closes. */
const CLOSE_EVENT = 'flaglet:close';

export async function toggleOverlay(bringsHook: boolean, extra: Tool): Promise<void> {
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
  shadow.adoptedStyleSheets = [await unpackStyles(styles)];
  if (signal.aborted) return;
  keepOnTop(host, popover, signal);
  await mount(popover, { port: createPort(bringsHook), signal, extra, close });
}

function createPort(bringsHook: boolean): Port {
  const store = createStore(window);
  return {
    bringsHook,
    read: async (frame) => store.read(frame),
    apply: async (target, change, load) => store.apply(target, change, load),
    subscribe: poll,
  };
}
