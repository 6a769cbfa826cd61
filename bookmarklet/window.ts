/** Undoes the zoom that a phone gives a page with no viewport tag, which changes when the phone is turned. */
export function fitScreen(popover: HTMLElement, win: Window, signal: AbortSignal): void {
  function measure(): void {
    const scale = win.visualViewport?.scale || 1;
    const width = (win.visualViewport?.width || win.innerWidth) * scale;
    popover.style.setProperty('--zoom', `${Math.max(1, 1 / scale)}`);
    popover.style.setProperty('--screen', `${width}px`);
  }
  win.addEventListener('resize', measure, { signal });
  measure();
}

/**
 * Shows the popover above everything. All that lies outside a modal dialog is inert,
 * so the overlay moves into one for as long as it is open.
 */
export function keepOnTop(host: HTMLElement, popover: HTMLElement, signal: AbortSignal): void {
  const document = host.ownerDocument;
  function attach(): void {
    const parent = topModal(document) ?? document.documentElement;
    // An app that replaces its document has no root for a moment, and may bring the old one back.
    if (!parent || (host.parentNode === parent && popover.matches(':popover-open'))) return;
    parent.append(host);
    popover.showPopover();
  }
  const observer = new MutationObserver(attach);
  observer.observe(document, { subtree: true, childList: true, attributeFilter: ['open'] });
  signal.addEventListener('abort', () => observer.disconnect());
  attach();
}

/** A modal dialog takes the focus when it opens, so following the focus finds one inside a shadow root too. */
function topModal(document: Document): Element | undefined {
  let modal = [...document.querySelectorAll('dialog:modal')].pop();
  for (let focus = document.activeElement; focus; focus = focus.shadowRoot?.activeElement ?? null) {
    modal = focus.closest('dialog:modal') ?? modal;
  }
  return modal;
}
