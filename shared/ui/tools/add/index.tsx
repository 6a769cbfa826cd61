import { h, type VNode } from 'preact';
import { stringify } from '../../../formats/json.ts';
import type { Source } from '../../../formats/source.ts';
import { toBoolean } from '../../../formats/spelling.ts';
import { type Home, newRow } from '../../model/catalog.ts';
import type { Session } from '../../model/session.ts';
import { fromText } from '../../model/values.ts';
import { describeSource } from '../../model/wording.ts';
import { buttonsOf, Form, field, section } from '../../views/controls.tsx';

const KINDS = ['localStorage', 'sessionStorage', 'window'];

export function sourceTools(session: Session): VNode {
  const { catalog, page } = session;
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
    session.showList(false);
  }

  async function addSource(kind: string, text: string): Promise<void> {
    const name = text.trim().replace(kind === 'window' ? /^window\./ : '', '');
    if (name.startsWith('flaglet:')) throw Error('That key is Flaglet’s own.');
    await session.change({ addSource: `${kind}:${name}` as Source });
    session.showList(false);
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
  );
}
