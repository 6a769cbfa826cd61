import { h, type VNode } from 'preact';
import type { RowProps, Tool } from '../edition.ts';
import { Button, useSession } from '../views/controls.tsx';
import { idsMarked, isPinned, pinPlacesOf, toggleMark } from './layout.ts';

function PinButton({ row }: RowProps): VNode {
  const { page, list } = useSession();
  const verb = isPinned(row, idsMarked(page, 'pinned')) ? 'Unpin' : 'Pin';
  function toggle(): Promise<void> {
    list.expandedRow = undefined;
    return toggleMark(page, 'pinned', pinPlacesOf(row));
  }
  return (
    <Button action={toggle} label={`${verb} ${row.name}`}>
      {verb}
    </Button>
  );
}

export const pins: Tool = { Option: PinButton };
