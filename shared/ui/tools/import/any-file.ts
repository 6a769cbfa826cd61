import { parseImport } from '../../../formats/import/parse.ts';
import { withoutRepeats } from '../../../formats/import/remarks.ts';
import { idOf } from '../../../formats/override.ts';
import { matchOverrides, stageIncoming } from '../../model/incoming.ts';
import type { Session } from '../../model/session.ts';
import { matchNames } from './match-names.ts';

/** Stages what fits and reports the rest. Throws only for text that cannot be read at all. */
export function stageImport(session: Session, text: string): void {
  const imported = parseImport(text);
  const incoming =
    'overrides' in imported
      ? matchOverrides(session.page.catalog, imported.overrides)
      : matchNames(session.page.catalog, imported.assignments, imported.remarks);
  const { remarks } = imported;
  const matched = withoutRepeats(
    incoming.flatMap(({ row, ...incoming }) => (row ? { ...incoming, row } : [])),
    ({ row }) => idOf(row),
    remarks,
  );
  stageIncoming(session, [...incoming.filter(({ row }) => !row), ...matched], 'the import', {
    remarks,
  });
}
