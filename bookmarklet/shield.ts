import type { PageWindow } from '../shared/page/hook.ts';

const SHIELDED =
  'keydown keyup keypress beforeinput input paste click pointerdown pointerup mousedown mouseup touchstart touchmove wheel focus focusin focusout';

/** Whether a real key or pointer raised the event, or the original that `shieldEvents` copied. */
export const isRealInput = (event: Event): boolean =>
  event.isTrusted || Reflect.get(event, 'isReal') === true;

/**
 * Hides the overlay's events from the page, whose shortcuts, focus traps and scroll locks would take
 * them. Each is stopped at the window and raised again as a copy that stays in the shadow root.
 */
export function shieldEvents(
  win: PageWindow,
  host: HTMLElement,
  signal: AbortSignal,
  onTouch: () => void,
): void {
  function shield(event: Event): void {
    const path = event.composedPath();
    const target = path[0] as HTMLElement;
    const isInside = path.includes(host);
    if (isInside || (event as FocusEvent).relatedTarget === host) event.stopImmediatePropagation();
    if (!isInside) return;
    if (event.isTrusted && (event.type === 'click' || event.type === 'keydown')) onTouch();

    const { key, ctrlKey, metaKey, isComposing, clientX, clientY, pointerId } =
      event as KeyboardEvent & PointerEvent;
    // A plain event, so that it has no default action to repeat.
    const copy = new Event(event.type, { bubbles: true, cancelable: true });
    Object.assign(copy, {
      key,
      ctrlKey,
      metaKey,
      isComposing,
      clientX,
      clientY,
      pointerId,
      isReal: event.isTrusted,
    });
    if (!target.dispatchEvent(copy)) event.preventDefault();
    else if (event.type === 'keydown' && event.defaultPrevented && !ctrlKey && !metaKey)
      redoKey(target, key);
  }
  for (const type of SHIELDED.split(' '))
    win.addEventListener(type, shield, { capture: true, signal });
}

/** A page's capturing handler on the window runs before ours, and may have cancelled the key. */
function redoKey(target: HTMLElement, key: string): void {
  if (!target.matches('input,textarea')) {
    if (key === ' ' || key === 'Enter') target.click();
  } else if (key === 'Backspace') target.ownerDocument.execCommand('delete');
  else if (key.length === 1) target.ownerDocument.execCommand('insertText', false, key);
}
