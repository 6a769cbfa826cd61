/** The record's settings, such as watching and added sources. The compact edition never changes them. */

import { flagIdOf, idOf, inAllPlaces, type Override } from '../formats/override.ts';
import type { OverridesRecord } from '../formats/stored/record.ts';
import type { Hook } from '../page/hook.ts';
import { kindOf, type SourceKind } from '../sources/kind.ts';
import { type NextRecord, nextRecord } from './next-record.ts';
import type { Change } from './snapshot.ts';

export const needsWatch = (override: Override, kinds: SourceKind[]): boolean =>
  inAllPlaces([override]).some(
    ({ source, within = [source], isEverywhere }) =>
      isEverywhere || within.some((one) => kindOf(kinds, one)?.needs === 'watch'),
  );

type Watching = Pick<OverridesRecord, 'watch' | 'watchMode'>;

/** Older hooks never start watching by themselves, so `watch` is stored as on while any override needs it. */
function watchingAfter(
  before: OverridesRecord,
  change: Change,
  isNeeded: boolean,
  hook?: Hook,
): Watching {
  if (change.stopWatching)
    return { watch: false, watchMode: hook?.watchesAlways ? 'off' : 'stopped' };
  const { watchMode } = before;
  if (change.watch ?? (before.watch && watchMode !== 'auto'))
    return { watch: true, watchMode: undefined };
  if (isNeeded) return { watch: true, watchMode: 'auto' };
  const staysOff = watchMode === 'off' || (watchMode === 'stopped' && before.overrides.length > 0);
  return { watch: false, watchMode: staysOff ? watchMode : undefined };
}

/** As `nextRecord`, with what the change asks beyond its overrides. */
export const nextWithSettings: NextRecord = (before, change, kinds, now, hook) => {
  const { drop = [], addSource, forgetSource, addName, stopWatching, putBack = [] } = change;
  const ended = before.overrides.flatMap((one) => {
    // End the override in all its places, or the app would get two values for one flag.
    if (stopWatching && needsWatch(one, kinds)) return flagIdOf(one);
    return one.source === forgetSource ? idOf(one) : [];
  });
  const dropped = drop === 'all' ? drop : drop.concat(ended, putBack);
  const after = nextRecord(before, { ...change, drop: dropped }, kinds, now);
  const sources = new Set(addSource ? [...before.sources, addSource] : before.sources);
  return {
    ...after,
    ...watchingAfter(
      before,
      change,
      after.overrides.some((one) => needsWatch(one, kinds)),
      hook,
    ),
    sources: [...sources].filter((source) => source !== forgetSource),
    names: addName ? [...(before.names ?? []), addName] : before.names,
    strays: change.dismissStrays ? undefined : before.strays,
  };
};
