import { h, type VNode } from 'preact';
import { idOf, type Override } from '../../formats/override.ts';
import type { SavedSet } from '../../formats/stored/shelf.ts';
import type { Tool } from '../edition.ts';
import type { PageModel } from '../model/page-model.ts';
import { Button, useSession } from '../views/controls.tsx';
import { areOverridesAside } from './pause.tsx';

/** Undoes the last apply or reset. Staged edits stay, as do other flags that another tab has overridden since. */
export function takeBack(page: PageModel, { overrides, changed }: SavedSet): Promise<void> {
  const isChanged = (one: Override): boolean => changed?.includes(idOf(one)) ?? true;
  const set = overrides.filter(isChanged);
  const after = [...[...page.applied.values()].filter((one) => !isChanged(one)), ...set];
  return page.change(
    { drop: changed ?? 'all', set, shelve: [{ shelf: 'undo', name: 'last' }] },
    after.length ? page.loadFor(after) : 'reload',
  );
}

function UndoMenu(): VNode {
  const { page } = useSession();
  const [last] = page.snapshot.shelves.undo ?? [];
  return (
    <div class="tools">
      <Button
        action={() => last && takeBack(page, last)}
        disabled={!last || areOverridesAside(page)}
      >
        Undo
      </Button>
      <span class="quiet">the last apply or reset</span>
    </div>
  );
}

export const undo: Tool = { Menu: UndoMenu };
