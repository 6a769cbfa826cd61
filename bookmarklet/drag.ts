import type { WindowPosition } from '../shared/formats/stored/view.ts';

export interface Draggable {
  popover: HTMLElement;
  win: Window;
  moveTo(position: WindowPosition): void;
  /** Called when it is let go. */
  settle(): void;
}

export interface DragHandle {
  /** The attributes by which an element drags the overlay. */
  handlers: {
    onPointerDown(event: PointerEvent & { currentTarget: Element }): void;
    onPointerMove(event: PointerEvent): void;
    onLostPointerCapture(): void;
  };
  /** Whether the last press moved it. It tells that only once. */
  wasDragged(): boolean;
}

/** A finger never presses quite still. */
const SLACK = 4;

export function drag({ popover, win, moveTo, settle }: Draggable): DragHandle {
  /** Where it was pressed, and where its top left corner was then. */
  let start: { x: number; y: number; left: number; top: number } | undefined;
  let hasMoved = false;
  const handlers: DragHandle['handlers'] = {
    onPointerDown({ currentTarget, clientX, clientY, pointerId }) {
      const { left, top } = popover.getBoundingClientRect();
      start = { x: clientX, y: clientY, left, top };
      hasMoved = false;
      currentTarget.setPointerCapture(pointerId);
    },
    onPointerMove({ clientX, clientY }) {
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
    onLostPointerCapture() {
      start = undefined;
      if (hasMoved) settle();
    },
  };
  function wasDragged(): boolean {
    const answer = hasMoved;
    hasMoved = false;
    return answer;
  }
  return { handlers, wasDragged };
}
