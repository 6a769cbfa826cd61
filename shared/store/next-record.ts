import { idOf, type Override } from '../formats/override.ts';
import type { OverridesRecord } from '../formats/stored/record.ts';
import type { SourceKind } from '../sources/kind.ts';
import { kindOf } from '../sources/kinds.ts';
import type { Change } from './page.ts';

/** The record as a change leaves it. It shares nothing with `before` that a kind may add to. */
export function nextRecord(
  before: OverridesRecord,
  change: Change,
  kinds: SourceKind[],
  now: number,
): OverridesRecord {
  const { drop = [], set = [], addSource, forgetSource, addName, erase } = change;
  const needsWatch = ({ source }: Pick<Override, 'source'>): boolean =>
    kindOf(kinds, source)?.needs === 'watch';
  const watch = change.watch ?? (before.watch || set.some(needsWatch));

  const known = new Map(before.overrides.map((override) => [idOf(override), override]));
  const next = new Map(known);
  for (const id of drop === 'all' ? known.keys() : drop) {
    const override = known.get(id);
    // Only an edition that has a source knows what its reset takes.
    if (override && kindOf(kinds, override.source)) next.delete(id);
  }
  for (const { source, path, value, parent, follows, isInsisted } of set) {
    const id = idOf({ source, path });
    const old = known.get(id);
    const at = old?.value === value ? old.at : now;
    if (kindOf(kinds, source))
      next.set(id, {
        source,
        path,
        value,
        parent,
        original: old?.original ?? null,
        at,
        follows,
        isInsisted,
      });
  }

  const isOver = (override: Override): boolean =>
    override.source === forgetSource ||
    override.source === erase ||
    (!watch && needsWatch(override));
  const sources = new Set(addSource ? [...before.sources, addSource] : before.sources);
  return {
    ...before,
    overrides: [...next.values()]
      .filter((override) => !isOver(override))
      .map((override) => ({ ...override })),
    sources: [...sources].filter((source) => source !== forgetSource),
    watch,
    names: addName ? [...(before.names ?? []), addName] : before.names,
    repairs: { ...before.repairs },
  };
}
