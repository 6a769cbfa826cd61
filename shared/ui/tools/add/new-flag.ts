import { stringify } from '../../../formats/json.ts';
import { toBoolean } from '../../../formats/spelling.ts';
import { type Home, newRow } from '../../model/catalog.ts';
import type { Session } from '../../model/session.ts';
import { fromText } from '../../model/values.ts';

export function stageNewFlag(
  { survey, edits }: Session,
  home: Home,
  name: string,
  text: string,
): void {
  const fresh = newRow(home, name);
  const row = survey.catalog.find(fresh) ?? fresh;
  // A new switch is spelled like its neighbours, and among strings all is text.
  const isSwitch = toBoolean(text) !== undefined && toBoolean(home.sample) !== undefined;
  const like =
    row.own ?? (isSwitch || typeof home.sample === 'string' ? stringify(home.sample) : null);
  edits.stage(row, fromText(row, text, like));
}
