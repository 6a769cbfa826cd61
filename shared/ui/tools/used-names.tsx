/** Shows the names that `<Feature>` and `useFlag` asked for: the only sign that the app has really used a flag. */

import { h, type VNode } from 'preact';
import type { FlagPlace, Row } from '../../places/model.ts';
import { BROWSER_SOURCES } from '../../sources/feature.ts';
import { SERVER } from '../../sources/published/publish.ts';
import type { Tool } from '../edition.ts';
import type { Catalog } from '../model/catalog.ts';
import type { Session } from '../model/session.ts';
import { Button, useSession } from '../views/controls.tsx';
import { newFlag, titleOfCollection } from './add/new-flag.ts';

const LOOKUP_ORDER = [SERVER, ...BROWSER_SOURCES];

const placesOf = (row: Row): FlagPlace[] => [row, ...(row.others ?? []), ...(row.repeats ?? [])];

const answersByCatalog = new WeakMap<Catalog, Map<string, Row>>();

/** For each name that was asked for, the row of the first source that has it. */
function answersOn({ page: { catalog, snapshot } }: Session): Map<string, Row> {
  const known = answersByCatalog.get(catalog);
  if (known) return known;
  const answers = new Map<string, Row>();
  const used = new Set(snapshot.usedNames);
  for (const source of used.size ? LOOKUP_ORDER : []) {
    for (const row of [...catalog.rows, ...catalog.overridden]) {
      const place = placesOf(row).find((one) => one.source === source && used.has(one.name));
      if (place && !answers.has(place.name)) answers.set(place.name, row);
    }
  }
  answersByCatalog.set(catalog, answers);
  return answers;
}

function remark(row: Row, session: Session): string | undefined {
  const answers = answersOn(session);
  const isUsed =
    answers.size > 0 && placesOf(row).some(({ name }) => answers.get(name)?.source === row.source);
  return isUsed ? 'Used on this page' : undefined;
}

function UnknownNames(): VNode | null {
  const session = useSession();
  const { page, edits, list } = session;
  const { catalog, snapshot } = page;
  const staged = [...edits.staged.values()].map(({ row }) => row.name);
  const names = snapshot.usedNames?.filter(
    (name) => !answersOn(session).has(name) && !staged.includes(name),
  );
  if (!names?.length || list.isFiltered) return null;
  const [collection] = BROWSER_SOURCES.flatMap((source) =>
    catalog.collections.filter((one) => one.source === source && !one.path.length),
  );
  function add(name: string): void {
    if (!collection)
      throw Error('The page has no "flags" entry or window.__ENV that could hold it.');
    const { row, value } = newFlag(catalog, collection, name, 'true');
    edits.stage(row, value);
  }
  return (
    <div>
      <div class="heading">
        <h2>Asked for, but unknown and so off</h2>
        {collection && <small>Add puts it in {titleOfCollection(page, collection)}</small>}
      </div>
      {names.map((name) => (
        <div key={name} class="tools">
          <span class="name">{name}</span>
          <Button action={() => add(name)} label={`Add ${name}`}>
            Add
          </Button>
        </div>
      ))}
    </div>
  );
}

export const usedNames: Tool = { remark, Below: UnknownNames };
