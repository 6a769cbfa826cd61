/** The icon's overlay. It runs in the extension's own world, so that the page cannot borrow its reach. */
import { type Overlay, reopenOverlay, toggleOverlay } from '../bookmarklet/overlay.ts';
import { poll } from '../shared/ui/port.ts';
import { callPage } from './call-page.ts';
import { EDITION } from './edition.ts';
import { senderFor } from './messages.ts';
import { createPort } from './port.ts';

const CONSENT_MS = 1000;

function createOverlay(): Overlay {
  let touchedAt = 0;
  const port = createPort({
    callTop: async (call) => callPage(call),
    send: senderFor(),
    subscribe: (listener, signal) => poll(window, listener, signal),
    // The page can press the overlay's buttons by script.
    checkConsent() {
      if (Date.now() - touchedAt > CONSENT_MS)
        throw Error('A change to another site’s frame takes a real click or key.');
    },
  });
  function onTouch(): void {
    touchedAt = Date.now();
  }
  return { win: window, edition: EDITION, port, onTouch };
}

export const toggle = (): void => toggleOverlay(createOverlay());
export const reopen = (): void => reopenOverlay(createOverlay());
