import { type ComponentChildren, Fragment, h, type VNode } from 'preact';
import { keepView, type Place } from '../shared/formats/stored/view.ts';
import { plural } from '../shared/ui/model/wording.ts';
import { IconButton, useSession } from '../shared/ui/views/controls.tsx';
import type { Draggable, GripProps } from './drag.ts';

const MARGIN = 8;

/** Where the overlay lies, and whether it is a pill. */
export class OverlayWindow {
  isCollapsed = false;
  #place: Place = { side: 'right', x: MARGIN, y: MARGIN };
  #grip?: GripProps;
  #draw?: () => void;

  constructor(
    private readonly popover: HTMLElement,
    private readonly win: Window,
    private readonly close: () => void,
    drag?: (draggable: Draggable) => GripProps,
  ) {
    this.#grip = drag?.({ popover, win, moveTo: this.#moveTo, settle: this.#settle });
    this.#moveTo({ ...this.#place, ...keepView(win).place });
  }

  #moveTo = (place: Place): void => {
    this.#place = place;
    this.popover.classList.toggle('left', place.side === 'left');
    // A phone shrinks a page that has no viewport tag.
    const zoom = Math.max(1, 1 / (this.win.visualViewport?.scale || 1));
    this.popover.style.cssText = `--x:${place.x / zoom}px;--y:${place.y / zoom}px;--zoom:${zoom}`;
  };

  #settle = (): void => {
    keepView(this.win, { place: this.#place });
    this.#draw?.();
  };

  View = ({ children }: { children?: ComponentChildren }): VNode => {
    const { survey, edits, draw } = useSession();
    this.#draw = draw;
    const { isCollapsed } = this;
    const side = this.#place.side === 'left' ? 'right' : 'left';
    this.popover.classList.toggle('pill', isCollapsed);
    const toggle = (): void => {
      this.isCollapsed = !isCollapsed;
    };
    const changeSide = (): void => {
      this.#moveTo({ side, x: MARGIN, y: MARGIN });
      this.#settle();
    };
    return (
      <Fragment>
        <div class="title">
          <span class={this.#grip ? 'grip draggable' : 'grip'} {...this.#grip}>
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
