/**
 * Shows the popover above everything. All that lies outside a modal dialog is inert,
 * so the overlay moves into one for as long as it is open.
 */
export function keepOnTop(host: HTMLElement, popover: HTMLElement, signal: AbortSignal): void {
  const document = host.ownerDocument;
  function place(): void {
    const parent = topModal(document) ?? document.documentElement;
    if (host.parentNode === parent) return;
    parent.append(host);
    popover.showPopover();
  }
  const observer = new MutationObserver(place);
  observer.observe(document, { subtree: true, childList: true, attributeFilter: ['open'] });
  signal.addEventListener('abort', () => observer.disconnect());
  place();
}

/** A modal dialog takes the focus when it opens, which finds it in a shadow root too. */
function topModal(document: Document): Element | undefined {
  let modal = [...document.querySelectorAll('dialog:modal')].pop();
  for (let focus = document.activeElement; focus; focus = focus.shadowRoot?.activeElement ?? null) {
    modal = focus.closest('dialog:modal') ?? modal;
  }
  return modal;
}
