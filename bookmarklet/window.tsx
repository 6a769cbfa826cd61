import { type ComponentChildren, Fragment, h, type VNode } from 'preact';
import { keepView, type Place } from '../shared/formats/stored/view.ts';
import { plural } from '../shared/ui/model/wording.ts';
import { IconButton, useSession } from '../shared/ui/views/controls.tsx';

const MARGIN = 8;

/** Where the overlay lies, and whether it is a pill. */
export class OverlayWindow {
  isCollapsed = false;
  #place: Place = { side: 'right', x: MARGIN, y: MARGIN };
  /** While it is dragged: where it is held, from its top left corner. */
  #grip?: { x: number; y: number };

  constructor(
    private readonly popover: HTMLElement,
    private readonly win: Window,
    private readonly close: () => void,
  ) {
    this.#moveTo({ ...this.#place, ...keepView(win).place });
  }

  #moveTo(place: Place): void {
    this.#place = place;
    this.popover.classList.toggle('left', place.side === 'left');
    this.popover.style.cssText = `--x:${+place.x}px;--y:${+place.y}px`;
  }

  #remember = (): void => {
    this.#grip = undefined;
    keepView(this.win, { place: this.#place });
  };

  #grab = ({ currentTarget, clientX, clientY, pointerId }: PointerEvent): void => {
    const { left, top } = this.popover.getBoundingClientRect();
    this.#grip = { x: clientX - left, y: clientY - top };
    (currentTarget as Element).setPointerCapture(pointerId);
  };

  #drag = ({ clientX, clientY }: PointerEvent): void => {
    if (!this.#grip) return;
    const left = clientX - this.#grip.x;
    const right = this.win.innerWidth - left - this.popover.offsetWidth;
    this.#moveTo({
      side: left < right ? 'left' : 'right',
      x: Math.min(left, right),
      y: clientY - this.#grip.y,
    });
  };

  View = ({ children }: { children?: ComponentChildren }): VNode => {
    const { survey, edits, act } = useSession();
    const { isCollapsed } = this;
    const side = this.#place.side === 'left' ? 'right' : 'left';
    this.popover.classList.toggle('pill', isCollapsed);
    const toggle = (): void => {
      this.isCollapsed = !isCollapsed;
    };
    const changeSide = (): void => {
      this.#moveTo({ side, x: MARGIN, y: MARGIN });
      this.#remember();
    };
    return (
      <Fragment>
        <div class="title">
          <span
            class="grip"
            onPointerDown={this.#grab}
            onPointerMove={this.#drag}
            onLostPointerCapture={() => act(this.#remember)}
          >
            Flags{isCollapsed && `: ${plural(survey.applied.size, 'override')}`}
            {isCollapsed && edits.staged.size > 0 && `, ${edits.staged.size} staged`}
          </span>
          {!isCollapsed && (
            <IconButton action={changeSide} label={`Move to the ${side}`}>
              {side === 'left' ? '«' : '»'}
            </IconButton>
          )}
          <IconButton action={toggle} label={isCollapsed ? 'Expand' : 'Collapse'}>
            {isCollapsed ? '+' : '-'}
          </IconButton>
          {!isCollapsed && (
            <IconButton action={this.close} label="Close">
              ×
            </IconButton>
          )}
        </div>
        {!isCollapsed && children}
      </Fragment>
    );
  };
}
