import { asFromTest, idOf, isFromTest, type Override } from '../formats/override.ts';
import { type OverridesRecord, overridesOf } from '../formats/stored/record.ts';
import type { Hook } from '../page/hook.ts';
import { kindOf, type SourceKind } from '../sources/kind.ts';
import type { Change } from './snapshot.ts';

export type NextRecord = (
  ...args: [...Parameters<typeof nextRecord>, hook?: Hook]
) => OverridesRecord;

/** The record after a change. Overrides and repairs are copied, so a kind can add to them without changing `before`. */
export function nextRecord(
  before: OverridesRecord,
  change: Change,
  kinds: SourceKind[],
  now: number,
): OverridesRecord {
  const { drop = [], set = [], erase } = change;
  const known = new Map(before.overrides.map((override) => [idOf(override), override]));
  const next = new Map(known);
  /** Removes overrides with their followers, except in a kind that this edition lacks and so cannot reset. */
  function remove(ids: Iterable<string>): void {
    const gone = new Set(ids);
    for (const [id, { source, follows = '' }] of next)
      if ((gone.has(id) || gone.has(follows)) && kindOf(kinds, source)) next.delete(id);
  }
  function put(override: Override): void {
    const { source, path, value, parent, follows, isInsisted, left, isEverywhere, within } =
      override;
    const id = idOf({ source, path });
    const old = known.get(id);
    const isSame = old?.value === value && old.isEverywhere === isEverywhere;
    if (!kindOf(kinds, source)) return;
    next.set(id, {
      source,
      path,
      value,
      parent,
      original: old?.original ?? null,
      // A follower's place may be on another page, where it cannot be read now.
      container: follows && old?.container ? old.container : undefined,
      madeParent: parent ? old?.madeParent : undefined,
      at: isSame ? old.at : now,
      follows,
      isInsisted,
      isRecovered: isSame ? old.isRecovered : undefined,
      left,
      isEverywhere,
      within,
      skipsRecords: override.skipsRecords,
    });
  }

  const isChanged = (override: Override): boolean =>
    !!(override.places || override.within) || known.get(idOf(override))?.value !== override.value;
  remove([...(drop === 'all' ? known.keys() : drop), ...set.filter(isChanged).map(idOf)]);
  for (const override of set) {
    put(override);
    for (const place of override.places ?? [])
      put({ ...(isFromTest(override) ? asFromTest(place) : place), follows: idOf(override) });
  }

  remove(erase ? overridesOf(before, erase).map(idOf) : []);
  return {
    ...before,
    overrides: [...next.values()].map((override) => ({ ...override })),
    repairs: { ...before.repairs },
  };
}
