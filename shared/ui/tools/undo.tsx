import { h, type VNode } from 'preact';
import type { Tool } from '../edition.ts';
import { Button, useSession } from '../views/controls.tsx';

function UndoMenu(): VNode {
  const { page, edits } = useSession();
  const [last] = page.snapshot.shelves.undo;
  // With no places named, an override would go to all that are ticked by default.
  const overrides = (last?.overrides ?? []).map((one) => ({ ...one, places: one.places ?? [] }));
  const undo = (): Promise<void> =>
    edits.replace(overrides, { shelve: [{ shelf: 'undo', name: 'last' }] });
  return (
    <div class="tools">
      <Button action={undo} disabled={!last}>
        Undo
      </Button>
      <span class="quiet">the last apply or reset</span>
    </div>
  );
}

export const undo: Tool = { Menu: UndoMenu };
