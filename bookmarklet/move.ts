/** Moving the overlay, by its title or to the other side. The compact edition does without. */

import { siteView, tabView, type WindowPosition } from '../shared/formats/stored/view.ts';
import type { Mover } from '../shared/ui/edition.ts';

const MARGIN = 8;
/** Pixels that a press may move before it counts as a drag, since a finger is never quite still. */
const SLACK = 4;

export function createMover(popover: HTMLElement, win: Window, draw: () => void): Mover {
  const kept = tabView(win).place ?? siteView(win).place;
  let position: WindowPosition = { side: 'right', x: MARGIN, y: MARGIN, ...kept };
  /** Where the title was pressed, and where the overlay's top left corner was then. */
  let start: { x: number; y: number; left: number; top: number } | undefined;
  let hasMoved = false;
  const otherSide = (): WindowPosition['side'] => (position.side === 'left' ? 'right' : 'left');

  function moveTo(next: WindowPosition): void {
    position = next;
    popover.classList.toggle('left', next.side === 'left');
    popover.style.setProperty('--x', `${next.x}px`);
    popover.style.setProperty('--y', `${next.y}px`);
  }
  function settle(): void {
    for (const view of [tabView, siteView]) view(win, { place: position });
    draw();
  }

  const grip = {
    onPointerDown(event: PointerEvent & { currentTarget: Element }): void {
      const { left, top } = popover.getBoundingClientRect();
      start = { x: event.clientX, y: event.clientY, left, top };
      hasMoved = false;
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove({ clientX, clientY }: PointerEvent): void {
      if (!start) return;
      hasMoved ||= Math.hypot(clientX - start.x, clientY - start.y) > SLACK;
      if (!hasMoved) return;
      const left = start.left + clientX - start.x;
      const right = win.innerWidth - left - popover.offsetWidth;
      moveTo({
        side: left < right ? 'left' : 'right',
        x: Math.min(left, right),
        y: start.top + clientY - start.y,
      });
    },
    onLostPointerCapture(): void {
      start = undefined;
      if (hasMoved) settle();
    },
  };

  moveTo(position);
  return {
    grip,
    otherSide,
    changeSide() {
      moveTo({ side: otherSide(), x: MARGIN, y: MARGIN });
      settle();
    },
    wasDragged() {
      const answer = hasMoved;
      hasMoved = false;
      return answer;
    },
  };
}
