import { type ComponentChildren, h, type VNode } from 'preact';
import type { Setting } from '../../formats/override.ts';
import { type SavedSet, shelve } from '../../formats/stored/shelf.ts';
import type { Shelving } from '../../store/page.ts';
import type { Tool } from '../edition.ts';
import { Button, Form, Section, useSession } from '../views/controls.tsx';

/** With no settings, removes it. */
const preset = (name: string, settings?: Setting[]): Shelving => ({
  shelf: 'presets',
  name,
  settings,
});

interface Props {
  /** For a shell that keeps presets too: those that it has, and what hears of each change. */
  kept?: SavedSet[];
  onShelve?(changes: Shelving[]): Promise<void>;
  children?: ComponentChildren;
}

export function PresetsMenu({ kept = [], onShelve, children }: Props): VNode {
  const { survey, edits, list, say } = useSession();
  const { catalog, page } = survey;
  const saved = page.shelves.presets.reduce(shelve, kept);

  async function change(...changes: Shelving[]): Promise<void> {
    await survey.change({ shelve: changes });
    await onShelve?.(changes);
  }

  /** With `oldName`, renames. */
  async function save(text: string, settings: Setting[], oldName?: string): Promise<void> {
    const name = text.trim();
    if (!name || saved.some((other) => other.name === name))
      throw Error('Choose a name that no preset has yet.');
    await change(preset(oldName ?? name), preset(name, settings));
    say(`Saved ${name}.`);
  }

  function load({ name, settings }: SavedSet): void {
    edits.stageResetAll();
    for (const setting of settings) {
      const row = catalog.rowFor(setting);
      edits.tickAsIn(row, setting);
      edits.stage(row, setting.value);
    }
    list.show({ onlyOverridden: true });
    const isWhole = settings.every(({ source }) => survey.kindOf(source));
    say(`Staged ${name}.${isWhole ? '' : ' Some of it needs a newer Flaglet.'}`);
  }

  return (
    <Section title="Presets">
      {saved.map(({ name, settings }) => (
        <Form key={name} submit="Rename" onValues={(text) => save(text, settings, name)}>
          <input aria-label={`Name of ${name}`} defaultValue={name} />
          <Button action={() => load({ name, settings })} label={`Load ${name}`}>
            Load
          </Button>
          <Button action={() => change(preset(name))} label={`Delete ${name}`}>
            Delete
          </Button>
        </Form>
      ))}
      <Form submit="Save preset" onValues={(name) => save(name, edits.settings())}>
        <input aria-label="Preset name" placeholder="Preset name" autocomplete="off" required />
      </Form>
      {children}
    </Section>
  );
}

export const presets: Tool = { Menu: PresetsMenu };
