import { type ComponentChildren, h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isSameData } from '../../formats/json.ts';
import type { Override } from '../../formats/override.ts';
import { toPortable } from '../../formats/stored/portable.ts';
import { type SavedSet, shelve } from '../../formats/stored/shelf.ts';
import type { Shelving } from '../../store/snapshot.ts';
import type { Tool } from '../edition.ts';
import { stageOverrides } from '../model/incoming.ts';
import type { Session } from '../model/session.ts';
import { plural } from '../model/wording.ts';
import { Button, Field, Form, Group, IconButton, useSession } from '../views/controls.tsx';
import { remarkOnAwaited } from './share/awaited.tsx';

/** The change that saves a preset, or with no `overrides` deletes it. */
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

/** What each preset held before its last update. Not component state, since Load closes the menu. */
const beforeUpdates = new WeakMap<Session, Map<string, Override[]>>();

interface Props {
  /** The extension stores presets too: `kept` are its copies, and `onShelve` tells it of each change. */
  kept?: SavedSet[];
  onShelve?(changes: Shelving[]): Promise<void>;
  children?: ComponentChildren;
}

export function PresetsMenu({ kept = [], onShelve, children }: Props): VNode {
  const session = useSession();
  const { page, edits, say } = session;
  const [deleted, setDeleted] = useState<{ set: SavedSet; index: number }[]>([]);
  const [expanded, setExpanded] = useState<string>();
  const beforeUpdate = beforeUpdates.get(session) ?? new Map<string, Override[]>();
  beforeUpdates.set(session, beforeUpdate);
  const keyOf = (name: string): string => `${page.snapshot.origin} ${name}`;
  const saved = (page.snapshot.shelves.presets ?? []).reduce(shelve, kept);
  const lines = [...saved];
  for (const { set, index } of deleted.toSorted((a, b) => a.index - b.index))
    if (!lines.some(({ name }) => name === set.name)) lines.splice(index, 0, set);

  async function change(shelving: Shelving): Promise<void> {
    await page.change({ shelve: [shelving] });
    await onShelve?.([shelving]);
  }

  async function save(text: string, overrides: Override[], formerName?: string): Promise<void> {
    const name = text.trim();
    if (name === formerName) throw Error('Type the new name first.');
    if (!name || saved.some((other) => other.name === name))
      throw Error('Choose a name that no preset has yet.');
    await change({ ...preset(name, overrides), formerName });
    say(
      formerName
        ? `Renamed ${formerName} to ${name}.`
        : `Saved ${name}.${remarkOnAwaited(session)}`,
    );
  }

  function load({ name, overrides }: SavedSet): void {
    stageResetAll(session);
    stageOverrides(session, overrides, name, { isTestersOwn: true });
  }

  async function update({ name, overrides: former }: SavedSet): Promise<void> {
    const overrides = edits.overrides();
    await change(preset(name, overrides));
    // The second click of a double click must not replace what Undo update brings back.
    if (!isSameData(former.map(toPortable), overrides.map(toPortable)))
      beforeUpdate.set(keyOf(name), former);
    say(
      `Updated ${name}, which now has ${plural(overrides.length, 'override')}.${remarkOnAwaited(session)}`,
    );
  }

  async function remove(set: SavedSet): Promise<void> {
    setDeleted([...deleted, { set, index: lines.indexOf(set) }]);
    await change(preset(set.name));
  }

  async function restore(name: string, overrides: Override[]): Promise<void> {
    await change(preset(name, overrides));
    beforeUpdate.delete(keyOf(name));
    setDeleted(deleted.filter(({ set }) => set.name !== name));
    say(`Restored ${name}.`);
  }

  /** A deleted preset keeps its line and height, so that a double click on Delete hits no other button. */
  function drawLine(set: SavedSet): VNode {
    const { name, overrides } = set;
    const isDeleted = !saved.includes(set);
    const verb = isDeleted ? 'Restore' : 'Load';
    return (
      <div key={name} class="preset">
        <span class="name">{isDeleted ? <s>{name}</s> : name}</span>
        <Button
          action={() => (isDeleted ? restore(name, overrides) : load(set))}
          label={`${verb} ${name}`}
        >
          {verb}
        </Button>
        <IconButton
          action={() => setExpanded(expanded === name ? undefined : name)}
          label={`Options for ${name}`}
          aria-expanded={expanded === name}
        >
          ···
        </IconButton>
        {expanded === name && drawOptions(set)}
      </div>
    );
  }

  function drawOptions(set: SavedSet): VNode {
    const { name, overrides } = set;
    const isDeleted = !saved.includes(set);
    const former = beforeUpdate.get(keyOf(name));
    return (
      <div class={isDeleted ? 'options deleted' : 'options'}>
        <Form submit="Rename" onValues={(text) => save(text, overrides, name)}>
          <input aria-label={`Name of ${name}`} defaultValue={name} />
        </Form>
        <p class="note">
          Update replaces its {plural(overrides.length, 'override')} with the{' '}
          {edits.overrides().length} that you have now.
        </p>
        <Button action={() => update(set)} label={`Update ${name}`}>
          Update
        </Button>
        {former && (
          <Button action={() => restore(name, former)} label={`Undo update of ${name}`}>
            Undo update
          </Button>
        )}
        <Button
          class="end"
          action={() => isDeleted || remove(set)}
          label={isDeleted ? undefined : `Delete ${name}`}
          aria-disabled={isDeleted}
        >
          {isDeleted ? 'Deleted' : 'Delete'}
        </Button>
      </div>
    );
  }

  return (
    <Group title="Presets">
      {lines.map(drawLine)}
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
