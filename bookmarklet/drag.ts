import type { Place } from '../shared/formats/stored/view.ts';

export interface Draggable {
  popover: HTMLElement;
  win: Window;
  moveTo(place: Place): void;
  /** Called when it is let go. */
  settle(): void;
}

export interface GripProps {
  onPointerDown(event: PointerEvent): void;
  onPointerMove(event: PointerEvent): void;
  onLostPointerCapture(): void;
}

/** The attributes by which the overlay's title drags it. */
export function drag({ popover, win, moveTo, settle }: Draggable): GripProps {
  /** Where it is held, from its top left corner. */
  let grip: { x: number; y: number } | undefined;
  return {
    onPointerDown({ currentTarget, clientX, clientY, pointerId }) {
      const { left, top } = popover.getBoundingClientRect();
      grip = { x: clientX - left, y: clientY - top };
      (currentTarget as Element).setPointerCapture(pointerId);
    },
    onPointerMove({ clientX, clientY }) {
      if (!grip) return;
      const left = clientX - grip.x;
      const right = win.innerWidth - left - popover.offsetWidth;
      moveTo({
        side: left < right ? 'left' : 'right',
        x: Math.min(left, right),
        y: clientY - grip.y,
      });
    },
    onLostPointerCapture() {
      grip = undefined;
      settle();
    },
  };
}
