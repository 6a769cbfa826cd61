import { h, type VNode } from 'preact';
import type { Setting } from '../../formats/override.ts';
import type { SavedSet } from '../../formats/stored/shelf.ts';
import type { Session } from '../model/session.ts';
import { buttonsOf, Form, field, section } from '../views/controls.tsx';

export function presetTools(session: Session): VNode {
  const { catalog, page } = session;
  const { presets } = page.shelves;
  const button = buttonsOf(session);

  /** With `oldName`, renames. */
  async function save(text: string, settings: Setting[], oldName?: string): Promise<void> {
    const name = text.trim();
    if (!name || presets.some((preset) => preset.name === name)) {
      throw Error('Choose a name that no preset has yet.');
    }
    await session.change({
      shelve: [
        ['presets', oldName ?? name, null],
        ['presets', name, settings],
      ],
    });
    session.say(`Saved ${name}.`);
  }

  function load({ name, settings }: SavedSet): void {
    session.discard();
    for (const override of session.applied.values()) session.stage(catalog.rowFor(override));
    for (const setting of settings) session.stage(catalog.rowFor(setting), setting.value);
    session.showList(true);
    session.say(`Staged ${name}.`);
  }

  return section(
    'Presets',
    presets.map((preset) => {
      const { name, settings } = preset;
      return (
        <Form
          key={name}
          session={session}
          submit="Rename"
          onValues={(text) => save(text, settings, name)}
        >
          <input aria-label={`Name of ${name}`} defaultValue={name} />
          {button('Load', () => load(preset), { 'aria-label': `Load ${name}` })}
          {button('Delete', () => session.change({ shelve: [['presets', name, null]] }), {
            'aria-label': `Delete ${name}`,
          })}
        </Form>
      );
    }),
    <Form
      session={session}
      submit="Save preset"
      onValues={(name) => save(name, session.settings())}
    >
      {field('Preset name')}
    </Form>,
  );
}
