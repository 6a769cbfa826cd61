import { h, type VNode } from 'preact';
import { idOf } from '../../formats/override.ts';
import type { RowProps, Tool } from '../edition.ts';
import { Button, useSession } from '../views/controls.tsx';
import { idsMarked, toggleMark } from './layout.ts';

function PinButton({ row }: RowProps): VNode {
  const { page, list } = useSession();
  const place = row.inAnyRecord ?? row;
  const verb = idsMarked(page, 'pinned').has(idOf(place)) ? 'Unpin' : 'Pin';
  function toggle(): Promise<void> {
    list.expandedRow = undefined;
    return toggleMark(page, 'pinned', place);
  }
  return (
    <Button action={toggle} label={`${verb} ${row.name}`}>
      {verb}
    </Button>
  );
}

export const pins: Tool = { Option: PinButton };
