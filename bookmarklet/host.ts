/** The one element that an overlay adds to a page. */

import type { PageWindow } from '../shared/page/hook.ts';
import styles from './overlay.css?inline';
import { fitScreen, keepOnTop } from './window.ts';

export const HOST_TAG = 'flaglet-overlay';

/** Shows an empty popover in a shadow root. When the signal aborts, the host goes and the page gets its focus back. */
export function addHost(
  win: PageWindow,
  moreStyles: string,
  signal: AbortSignal,
): [host: HTMLElement, popover: HTMLElement] {
  const { document } = win;
  const host = document.createElement(HOST_TAG);
  const shadow = host.attachShadow({ mode: 'open' });
  const popover = shadow.appendChild(document.createElement('div'));
  popover.popover = 'manual';

  let formerFocus = document.activeElement;
  while (formerFocus?.shadowRoot?.activeElement) formerFocus = formerFocus.shadowRoot.activeElement;

  addStyles(win, shadow, styles + moreStyles);
  fitScreen(popover, win, signal);
  keepOnTop(host, popover, signal);
  signal.addEventListener('abort', () => {
    const hadFocus = shadow.activeElement;
    host.remove();
    if (hadFocus) (formerFocus as HTMLElement | null)?.focus();
  });
  return [host, popover];
}

function addStyles(win: PageWindow, shadow: ShadowRoot, textContent: string): void {
  try {
    // A constructed sheet is the one kind of style that no Content Security Policy forbids.
    const sheet = new win.CSSStyleSheet();
    sheet.replaceSync(textContent);
    shadow.adoptedStyleSheets = [sheet];
  } catch {
    // The page has replaced `CSSStyleSheet`, and a sheet made in another frame cannot be adopted.
    shadow.append(Object.assign(win.document.createElement('style'), { textContent }));
  }
}
