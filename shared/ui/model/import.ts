import { groupBy } from '../../formats/edit.ts';
import { type Assignment, parseImport } from '../../formats/import/parse.ts';
import { splitTextItems } from '../../formats/items.ts';
import { isString, parse, toText } from '../../formats/json.ts';
import { idOf } from '../../formats/override.ts';
import { type Catalog, newRow, type Row } from './catalog.ts';
import { matchSettings, stageWishes, type Wish } from './incoming.ts';
import type { Session } from './session.ts';
import { fromText, typeOf } from './values.ts';

/** Stages nothing if any line is broken or ambiguous. */
export function stageImport(session: Session, text: string): void {
  const { catalog } = session;
  const imported = parseImport(text);
  const byName = groupBy(catalog.rows, (row) => row.name);
  const wishes =
    'settings' in imported
      ? matchSettings(session, imported.settings)
      : imported.assignments.flatMap((assignment) => {
          try {
            return matchName(catalog, byName, assignment);
          } catch (error) {
            const { line, name } = assignment;
            throw Error(`Line ${line()}, ${name}: ${(error as Error).message}`);
          }
        });
  stageWishes(session, wishes, 'the import');
}

function matchName(catalog: Catalog, byName: Map<string, Row[]>, assignment: Assignment): Wish[] {
  const { name, value, members } = assignment;
  const [row, rival] = byName.get(name) ?? byName.get(name.trim()) ?? [];
  if (rival) throw Error('Several flags have this name. Import a Flaglet export instead.');
  const isGroup = members && typeOf(row?.own ?? null) !== 'json';
  if (row && !isGroup)
    return [
      {
        name,
        row,
        value: value === 'null' && row.own !== value ? null : fromText(row, toText(value)),
      },
    ];
  return (
    members?.flatMap((one) => matchName(catalog, byName, one)) ?? matchList(catalog, assignment)
  );
}

/** `FEATURES=a,b` names a whole list: its members go on and the others off. */
function matchList({ homes, rows }: Catalog, { name, value }: Assignment): Wish[] {
  const home = homes.find((one) => one.path.join('.') === name && one.create('').item === 'member');
  const given = parse(value);
  const names = isString(given) ? splitTextItems(given) : given;
  if (!home || !Array.isArray(names)) return [{ name, value }];
  const present = rows.filter((row) => row.item && idOf(row) === idOf(newRow(home, row.name)));
  const fresh = names.filter((one) => one && !present.some((row) => row.name === one));
  return [...present, ...fresh.map((one) => newRow(home, String(one)))].map((row) => ({
    name: row.name,
    row,
    value: String(names.includes(row.name)),
  }));
}
