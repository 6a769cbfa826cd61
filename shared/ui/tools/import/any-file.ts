import { parseImport } from '../../../formats/import/parse.ts';
import { printRemarks, remarkOn, withoutRepeats } from '../../../formats/import/remarks.ts';
import { idOf } from '../../../formats/override.ts';
import { listRefusals, type Refusal, stageIncoming } from '../../model/incoming.ts';
import { matchOverrides } from '../../model/matching.ts';
import type { Session } from '../../model/session.ts';
import { IMPORT } from '../../model/wording.ts';
import { matchNames } from './match-names.ts';

/** Stages what fits and reports the rest. Throws only for text that cannot be read at all. */
export function stageImport(session: Session, text: string): void {
  const imported = parseImport(text);
  const incoming =
    'overrides' in imported
      ? matchOverrides(session.page, imported.overrides, IMPORT)
      : matchNames(session.page, imported.assignments, imported.remarks);
  const { remarks } = imported;
  const matched = withoutRepeats(
    incoming.flatMap(({ row, ...incoming }) => (row ? { ...incoming, row } : [])),
    ({ row }) => idOf(row),
    remarks,
  );
  const all = [...incoming.filter(({ row }) => !row), ...matched];
  stageIncoming(session, all, IMPORT, {
    printRefusals: (refusals) => printProblems(refusals, remarks),
  });
}

/** A refusal goes with its line, where the file has lines. */
function printProblems(refusals: Refusal[], remarks: string[]): string {
  const byLine = refusals.filter(({ line }) => line).map((one) => remarkOn(one, one.reason));
  const others = listRefusals(refusals.filter(({ line }) => !line));
  return `${others} ${printRemarks([...remarks, ...byLine])}`.trim();
}
