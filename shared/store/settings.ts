/** Watching, added sources and the like. The compact edition leaves those as they are. */

import type { Override } from '../formats/override.ts';
import { flagIdOf, idOf } from '../formats/override.ts';
import { kindOf } from '../sources/kind.ts';
import { nextRecord } from './next-record.ts';

/** As `nextRecord`, with what the change asks beyond its overrides. */
export const nextWithSettings: typeof nextRecord = (before, change, kinds, now) => {
  const { drop = [], set = [], addSource, forgetSource, addName } = change;
  const needsWatch = ({
    source,
    within = [source],
    isEverywhere,
    places = [],
  }: Override): boolean =>
    within.some((one) => kindOf(kinds, one)?.needs === 'watch') ||
    !!isEverywhere ||
    places.some(needsWatch);
  const watch = change.watch ?? (before.watch || set.some(needsWatch));
  const ended = before.overrides.flatMap((one) => {
    // Half of an override would give the app two values for one flag.
    if (!watch && needsWatch(one)) return flagIdOf(one);
    return one.source === forgetSource ? idOf(one) : [];
  });
  const sources = new Set(addSource ? [...before.sources, addSource] : before.sources);
  return {
    ...nextRecord(
      before,
      { ...change, drop: drop === 'all' ? drop : [...drop, ...ended] },
      kinds,
      now,
    ),
    sources: [...sources].filter((source) => source !== forgetSource),
    watch,
    names: addName ? [...(before.names ?? []), addName] : before.names,
    strays: change.dismissStrays ? undefined : before.strays,
  };
};
