/** Watching, added sources and the like. The compact edition leaves those as they are. */

import type { Override } from '../formats/override.ts';
import { flagIdOf, idOf, inAllPlaces } from '../formats/override.ts';
import type { OverridesRecord } from '../formats/stored/record.ts';
import type { Hook } from '../page/hook.ts';
import type { SourceKind } from '../sources/kind.ts';
import { kindOf } from '../sources/kind.ts';
import type { NextRecord } from './next-record.ts';
import { nextRecord } from './next-record.ts';
import type { Change } from './snapshot.ts';

export const needsWatch = (override: Override, kinds: SourceKind[]): boolean =>
  inAllPlaces([override]).some(
    ({ source, within = [source], isEverywhere }) =>
      isEverywhere || within.some((one) => kindOf(kinds, one)?.needs === 'watch'),
  );

type Watching = Pick<OverridesRecord, 'watch' | 'watchMode'>;

/** Older hooks watch only if `watch` is on, so it is for as long as an override needs that. */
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
    // Half of an override would give the app two values for one flag.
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
