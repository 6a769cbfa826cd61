import { h, type VNode } from 'preact';
import { stringify } from '../../formats/json.ts';
import { FLAGS_ENTRY, type Source } from '../../formats/source.ts';
import { toBoolean } from '../../formats/spelling.ts';
import { type Home, newRow } from '../model/catalog.ts';
import type { Session } from '../model/session.ts';
import { fromText } from '../model/values.ts';
import { describeSource } from '../model/wording.ts';
import { buttonsOf, Form, field, group, note, section } from '../views/controls.tsx';

const KINDS = ['localStorage', 'sessionStorage', 'window'];

export function watchButton(session: Session): VNode {
  const watch = !session.page.record.watch;
  return buttonsOf(session)(watch ? 'Watch requests' : 'Stop watching', () => {
    session.menuOpen = false;
    return session.change({ watch }, watch ? session.loadFor([], watch) : 'reload');
  });
}

export const watchTools = (session: Session): VNode =>
  group(
    'Fetched flags',
    watchButton(session),
    note('Lists the flags in JSON responses, from the next load.'),
  );

export function sourceTools(session: Session): VNode {
  const { catalog, page, confirmingReseed } = session;
  const button = buttonsOf(session);

  function addFlag(homeIndex: string, name: string, text: string): void {
    const home = catalog.homes[Number(homeIndex)] as Home;
    const fresh = newRow(home, name.trim());
    const row = catalog.find(fresh) ?? fresh;
    // A new switch is spelled like its neighbours, and among strings all is text.
    const isSwitch = toBoolean(text) !== undefined && toBoolean(home.sample) !== undefined;
    const like =
      row.own ?? (isSwitch || typeof home.sample === 'string' ? stringify(home.sample) : null);
    session.stage(row, fromText(row, text, like));
    session.review();
  }

  async function addSource(kind: string, text: string): Promise<void> {
    const name = text.trim().replace(kind === 'window' ? /^window\./ : '', '');
    if (name.startsWith('flaglet:')) throw Error('That key is Flaglet’s own.');
    await session.change({ addSource: `${kind}:${name}` as Source });
    session.filter('', false);
    session.menuOpen = false;
  }

  function reseed(): unknown {
    session.confirmingReseed = !confirmingReseed;
    return confirmingReseed && session.change({ reseed: true }, 'reload');
  }

  return section(
    'Add a flag or a source',
    catalog.homes.length > 0 && (
      <Form session={session} submit="Add flag" onValues={addFlag}>
        <select aria-label="Add to" class="wide">
          {catalog.homes.map(({ source, path }, index) => (
            <option key={source + path} value={index}>
              {[describeSource(source), ...path].join(' › ')}
            </option>
          ))}
        </select>
        {field('Flag name')}
        <input aria-label="Flag value" defaultValue="true" />
      </Form>
    ),
    <Form session={session} submit="Add source" onValues={addSource}>
      <select aria-label="Kind of source">
        {KINDS.map((kind) => (
          <option key={kind}>{kind}</option>
        ))}
      </select>
      {field('Key or global name')}
    </Form>,
    page.record.sources.map((source) =>
      button(`Forget ${describeSource(source)}`, () => session.change({ forgetSource: source })),
    ),
    confirmingReseed &&
      note('This removes the “flags” entry and reloads, so that the app writes it afresh.'),
    page.readings.some(({ source, seen }) => source === FLAGS_ENTRY && seen) &&
      button(confirmingReseed ? 'Remove and reload' : 'Re-seed flags…', reseed),
    confirmingReseed && button('Cancel', () => Object.assign(session, { confirmingReseed: false })),
  );
}
