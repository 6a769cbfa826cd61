import { type ComponentChildren, h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Override } from '../../formats/override.ts';
import { type SavedSet, shelve } from '../../formats/stored/shelf.ts';
import type { Shelving } from '../../store/snapshot.ts';
import type { Tool } from '../edition.ts';
import { stageOverrides } from '../model/incoming.ts';
import type { Session } from '../model/session.ts';
import { Button, Field, Form, Group, useSession } from '../views/controls.tsx';
import { remarkOnAwaited } from './share/awaited.tsx';

/** With no overrides, removes it. */
const preset = (name: string, overrides?: Override[]): Shelving => ({
  shelf: 'presets',
  name,
  overrides,
});

/** A preset takes the place of every override, and of whatever was staged. */
export function stageResetAll({ page, edits }: Session): void {
  edits.discard();
  for (const override of page.applied.values()) edits.stage(page.catalog.rowFor(override));
}

interface Props {
  /** For the extension, which keeps presets too: those that it has, and what hears of each change. */
  kept?: SavedSet[];
  onShelve?(changes: Shelving[]): Promise<void>;
  children?: ComponentChildren;
}

export function PresetsMenu({ kept = [], onShelve, children }: Props): VNode {
  const session = useSession();
  const { page, edits, say } = session;
  const [deleted, setDeleted] = useState<{ set: SavedSet; index: number }[]>([]);
  const saved = (page.snapshot.shelves.presets ?? []).reduce(shelve, kept);
  const lines = [...saved];
  for (const { set, index } of deleted.toSorted((a, b) => a.index - b.index))
    if (!lines.some(({ name }) => name === set.name)) lines.splice(index, 0, set);

  async function change(...changes: Shelving[]): Promise<void> {
    await page.change({ shelve: changes });
    await onShelve?.(changes);
  }

  /** With `oldName`, renames. */
  async function save(text: string, overrides: Override[], oldName?: string): Promise<void> {
    const name = text.trim();
    if (!name || saved.some((other) => other.name === name))
      throw Error('Choose a name that no preset has yet.');
    await change(preset(oldName ?? name), preset(name, overrides));
    say(`Saved ${name}.${oldName ? '' : remarkOnAwaited(session)}`);
  }

  function load({ name, overrides }: SavedSet): void {
    stageResetAll(session);
    stageOverrides(session, overrides, name, { isTesters: true });
  }

  async function update(name: string): Promise<void> {
    await change(preset(name, edits.overrides()));
    say(`Updated ${name}.${remarkOnAwaited(session)}`);
  }

  async function remove(set: SavedSet): Promise<void> {
    // It keeps its line, so that a second click meets no other preset's button.
    setDeleted([...deleted, { set, index: lines.indexOf(set) }]);
    await change(preset(set.name));
  }

  async function restore({ name, overrides }: SavedSet): Promise<void> {
    await change(preset(name, overrides));
    setDeleted(deleted.filter(({ set }) => set.name !== name));
  }

  function drawLine(set: SavedSet, { isDeleted }: { isDeleted: boolean }): VNode {
    const { name, overrides } = set;
    const first = isDeleted ? 'Restore' : 'Load';
    return (
      <Form
        key={name}
        submit={isDeleted ? undefined : 'Rename'}
        onValues={(_load, text) => save(text, overrides, name)}
      >
        <Button action={() => (isDeleted ? restore(set) : load(set))} label={`${first} ${name}`}>
          {first}
        </Button>
        {isDeleted ? (
          <s class="name quiet">{name}</s>
        ) : (
          <input aria-label={`Name of ${name}`} defaultValue={name} />
        )}
        {!isDeleted && (
          <Button
            action={() => update(name)}
            label={`Update ${name}`}
            title="Save the present overrides under this name"
          >
            Update
          </Button>
        )}
        <Button
          class="last"
          action={() => isDeleted || remove(set)}
          label={isDeleted ? undefined : `Delete ${name}`}
          aria-disabled={isDeleted}
        >
          {isDeleted ? 'Deleted' : 'Delete'}
        </Button>
      </Form>
    );
  }

  return (
    <Group title="Presets">
      {lines.map((set) => drawLine(set, { isDeleted: !saved.includes(set) }))}
      <Form submit="Save preset" onValues={(name) => save(name, edits.overrides())}>
        <Field label="Preset name">
          <input aria-label="Preset name" autocomplete="off" required />
        </Field>
      </Form>
      {children}
    </Group>
  );
}

export const presets: Tool = { Menu: PresetsMenu };
