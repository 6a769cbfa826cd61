import { h, type VNode } from 'preact';
import type { Frame } from '../edition.ts';
import { Button, IconButton, useSession } from './controls.tsx';

export function TitleBar({ frame }: { frame: Frame }): VNode {
  const { pillText } = useSession();
  const { otherSide, grip } = frame;
  return frame.isCollapsed ? (
    <Button class="pill" action={frame.toggle} label="Expand" {...grip}>
      {pillText}
    </Button>
  ) : (
    <div class="title">
      <span class={grip ? 'grip draggable' : 'grip'} {...grip}>
        Flags
      </span>
      <IconButton action={frame.changeSide} label={`Move to the ${otherSide}`}>
        {otherSide === 'left' ? '«' : '»'}
      </IconButton>
      <IconButton action={frame.toggle} label="Collapse">
        -
      </IconButton>
      <IconButton action={frame.close} label="Close">
        ×
      </IconButton>
    </div>
  );
}
