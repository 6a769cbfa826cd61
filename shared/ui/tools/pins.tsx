import { h, type VNode } from 'preact';
import { idOf } from '../../formats/override.ts';
import type { RowProps, Tool } from '../edition.ts';
import { Button, useSession } from '../views/controls.tsx';
import { idsMarked, toggleMark } from './layout.ts';

function PinButton({ row }: RowProps): VNode {
  const { page, list } = useSession();
  const verb = idsMarked(page, 'pinned').has(idOf(row)) ? 'Unpin' : 'Pin';
  function toggle(): Promise<void> {
    list.expandedRow = undefined;
    return toggleMark(page, 'pinned', row);
  }
  return (
    <Button action={toggle} label={`${verb} ${row.name}`}>
      {verb}
    </Button>
  );
}

export const pins: Tool = { Option: PinButton };
