import { keepView, type WindowPosition } from '../shared/formats/stored/view.ts';
import type { WindowControls } from '../shared/ui/edition.ts';
import type { Draggable, DragHandle } from './drag.ts';

const MARGIN = 8;

interface Parts {
  popover: HTMLElement;
  win: Window;
  signal: AbortSignal;
  close(): void;
  draw(): void;
  onExpand(): void;
  drag?(draggable: Draggable): DragHandle;
}

/** Where the overlay lies, and whether it is a pill. */
export class OverlayWindow implements WindowControls {
  grip?: object;
  close: () => void;
  #position: WindowPosition = { side: 'right', x: MARGIN, y: MARGIN };
  #wasDragged?: () => boolean;

  constructor(private readonly parts: Parts) {
    const { popover, win, signal, close, drag } = parts;
    const grip = drag?.({ popover, win, moveTo: this.#moveTo, settle: this.#settle });
    this.grip = grip?.handlers;
    this.#wasDragged = grip?.wasDragged;
    this.close = close;
    this.#moveTo({ ...this.#position, ...keepView(win).place });
    // A phone that is turned shrinks the page anew.
    win.addEventListener('resize', () => this.#moveTo(this.#position), { signal });
  }

  get isCollapsed(): boolean {
    return this.parts.popover.classList.contains('collapsed');
  }

  set isCollapsed(isCollapsed: boolean) {
    this.parts.popover.classList.toggle('collapsed', isCollapsed);
  }

  get otherSide(): WindowPosition['side'] {
    return this.#position.side === 'left' ? 'right' : 'left';
  }

  toggle = (): void => {
    // The end of a drag is a click too.
    if (!(this.#wasDragged?.() && this.isCollapsed)) this.isCollapsed = !this.isCollapsed;
    if (!this.isCollapsed) this.parts.onExpand();
  };

  changeSide = (): void => {
    this.#moveTo({ side: this.otherSide, x: MARGIN, y: MARGIN });
    this.#settle();
  };

  #moveTo = (position: WindowPosition): void => {
    const { popover, win } = this.parts;
    this.#position = position;
    popover.classList.toggle('left', position.side === 'left');
    const scale = win.visualViewport?.scale || 1;
    const screenWidth = (win.visualViewport?.width || win.innerWidth) * scale;
    // A phone shrinks a page that has no viewport tag.
    const zoom = Math.max(1, 1 / scale);
    popover.style.cssText = `--x:${position.x / zoom}px;--y:${position.y / zoom}px;--zoom:${zoom};--screen:${screenWidth}px`;
  };

  #settle = (): void => {
    keepView(this.parts.win, { place: this.#position });
    this.parts.draw();
  };
}

/**
 * Shows the popover above everything. All that lies outside a modal dialog is inert,
 * so the overlay moves into one for as long as it is open.
 */
export function keepOnTop(host: HTMLElement, popover: HTMLElement, signal: AbortSignal): void {
  const document = host.ownerDocument;
  function attach(): void {
    const parent = topModal(document) ?? document.documentElement;
    if (host.parentNode === parent) return;
    parent.append(host);
    popover.showPopover();
  }
  const observer = new MutationObserver(attach);
  observer.observe(document, { subtree: true, childList: true, attributeFilter: ['open'] });
  signal.addEventListener('abort', () => observer.disconnect());
  attach();
}

/** A modal dialog takes the focus when it opens, which finds it in a shadow root too. */
function topModal(document: Document): Element | undefined {
  let modal = [...document.querySelectorAll('dialog:modal')].pop();
  for (let focus = document.activeElement; focus; focus = focus.shadowRoot?.activeElement ?? null) {
    modal = focus.closest('dialog:modal') ?? modal;
  }
  return modal;
}
