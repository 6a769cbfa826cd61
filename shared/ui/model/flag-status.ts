/** One flag, one status: it is in effect only if no place gives the app another value. */

import { idOf } from '../../formats/override.ts';
import type { Row } from '../../places/model.ts';
import { missedPlaces } from '../../places/ticks.ts';
import type { CheckedOverride, Status } from './status.ts';

/** A flag takes the first status in this list that any of its places has. */
const PRECEDENCE: Status[] = ['failed', 'pending', 'active', 'unobserved', 'unread'];

type Checks = Map<string, CheckedOverride>;

function checkFlag(row: Row, leader: CheckedOverride, checks: Checks): CheckedOverride {
  const { others = [], ticks = {} } = row;
  if (!others.length) return leader;
  const all = [row, ...others].flatMap((place) => {
    const check = place.override && checks.get(idOf(place));
    return check
      ? { check, isHere: !place.isGone || check.isFound || check.status === 'active' }
      : [];
  });
  const [worst = leader] = PRECEDENCE.flatMap((status) =>
    all.flatMap(({ check, isHere }) => (isHere && check.status === status ? check : [])),
  );
  const missed = missedPlaces(row, leader.value, ticks);
  const isPartial = missed.length > 0 && worst.status !== 'failed' && worst.status !== 'pending';
  return {
    ...leader,
    places: others.flatMap(({ override }) => (override && !override.isFound ? override : [])),
    status: isPartial ? 'partial' : worst.status,
    reason: worst.reason,
    failedIn: worst === leader ? undefined : worst.source,
    missedPlaces: isPartial ? missed : undefined,
    wasSentBack: all.some(({ check }) => check.wasSentBack),
  };
}

/** Combines the statuses of each flag's places into one. Both maps are by id, in the record's order. */
export function checkFlags(overridden: Row[], checks: Checks): Checks {
  const rows = new Map(overridden.map((row) => [idOf(row), row]));
  const flags: Checks = new Map();
  for (const [id, check] of checks) {
    const row = rows.get(id);
    if (row) flags.set(id, checkFlag(row, check, checks));
  }
  return flags;
}
