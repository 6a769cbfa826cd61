import { containerIn, readValues } from '../formats/patch.ts';
import type { Source } from '../formats/source.ts';
import { type OverridesRecord, overridesOf } from '../formats/stored/record.ts';
import { ownOf, type Page, type SourceKind, valuesAt } from '../sources/kind.ts';

/** Fills in each override's `original`, and its `container`: whether the flag lies in a map or an array, say. */
export function noteOriginals(
  kind: SourceKind,
  source: Source,
  page: Page,
  after: OverridesRecord,
): void {
  const overrides = overridesOf(after, source);
  // A large global is read only at the record's paths, so pass `after`. The hook's overrides are not affected.
  const reading =
    overrides.length && kind.read(source, kind.needs ? { ...page, record: after } : page);
  if (!reading) return;
  const own = ownOf(kind, reading, page.record);
  const originals = valuesAt(kind, own, overrides);
  const holders = readValues(
    kind.valuesAt ? null : own,
    overrides.map(({ path }) => ({ path: path.slice(0, -1) })),
  );
  const containers = new Map([...new Set(holders)].map((holder) => [holder, containerIn(holder)]));
  const outerHolders = readValues(
    kind.valuesAt ? null : own,
    overrides.map(({ path }) => ({ path: path.slice(0, -2) })),
  );
  overrides.forEach((override, index) => {
    // The tester has added a flag in a new group.
    if (override.parent && override.path[1] && !holders[index] && outerHolders[index])
      override.madeParent = true;
    override.original = originals[index] ?? null;
    if (override.path.length && !override.parent)
      override.container ??= containers.get(holders[index] ?? null);
  });
}
