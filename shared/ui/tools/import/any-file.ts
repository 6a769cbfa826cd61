import { parseImport } from '../../../formats/import/parse.ts';
import { withoutRepeats } from '../../../formats/import/remarks.ts';
import { idOf } from '../../../formats/override.ts';
import { matchSettings, stageWishes } from '../../model/incoming.ts';
import type { Session } from '../../model/session.ts';
import { matchNames } from './match-names.ts';

/** Stages what fits and reports the rest. Throws only for text that cannot be read at all. */
export function stageImport(session: Session, text: string): void {
  const imported = parseImport(text);
  const wishes =
    'settings' in imported
      ? matchSettings(session.survey.catalog, imported.settings)
      : matchNames(session.survey.catalog, imported.assignments, imported.remarks);
  const { remarks } = imported;
  const matched = withoutRepeats(
    wishes.flatMap(({ row, ...wish }) => (row ? { ...wish, row } : [])),
    ({ row }) => idOf(row),
    remarks,
  );
  stageWishes(session, [...wishes.filter(({ row }) => !row), ...matched], 'the import', {
    remarks,
  });
}
