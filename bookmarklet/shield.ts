const SHIELDED =
  'keydown keyup keypress beforeinput input paste click pointerdown pointerup mousedown mouseup touchstart touchmove wheel focus focusin focusout';

/**
 * Hides the overlay's events from the page, whose shortcuts, focus traps and scroll locks would take
 * them. Each is stopped at the window and raised again as a copy that stays in the shadow root.
 */
export function shieldEvents(host: HTMLElement, signal: AbortSignal): void {
  function shield(event: Event): void {
    const path = event.composedPath();
    const isInside = path.includes(host);
    if (isInside || (event as FocusEvent).relatedTarget === host) event.stopImmediatePropagation();
    if (!isInside) return;

    const { key, ctrlKey, metaKey, isComposing } = event as KeyboardEvent;
    // A plain event, so that it has no default action to repeat.
    const copy = new Event(event.type, { bubbles: true, cancelable: true });
    Object.assign(copy, { key, ctrlKey, metaKey, isComposing });
    if (!path[0]?.dispatchEvent(copy)) event.preventDefault();
  }
  for (const type of SHIELDED.split(' ')) addEventListener(type, shield, { capture: true, signal });
}
