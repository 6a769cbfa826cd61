import { IS_COMPACT } from '../../formats/compact.ts';
import { groupBy } from '../../formats/edit.ts';
import { type Raw, sameValue } from '../../formats/json.ts';
import { idOf, type Place, type StoredOverride } from '../../formats/override.ts';
import type { Source } from '../../formats/source.ts';
import { readKeyOf } from '../../page/hook.ts';
import {
  kindOf,
  type Reading,
  type Reason,
  type SourceKind,
  valuesAt,
} from '../../sources/kind.ts';
import { cameFirst, whyNotGiven } from '../../sources/reasons.ts';
import type { Snapshot } from '../../store/snapshot.ts';

/**
 * - `active`: In effect. The app was seen to read it.
 * - `partial`: a place that the tester has not ticked has another value.
 * - `unread`: it is stored, and the hook has seen no read.
 * - `unobserved`: it is stored, and there is no hook to tell.
 * - `pending`: it was applied after the page loaded.
 * - `failed`: the app gets another value, for a `reason`.
 * - `foreign`: this edition lacks its source.
 */
export type Status =
  'active' | 'partial' | 'unread' | 'unobserved' | 'pending' | 'failed' | 'foreign';

export interface CheckedOverride extends StoredOverride {
  status: Status;
  reason?: Reason;
  /** The source that `reason` is about, if that is another of the flag's places. */
  failedIn?: Source;
  /** For `partial`: the places that still give the app its own value. */
  missedPlaces?: Place[];
}

/** The readings by source. A source that this frame lacks is read from another frame of the same origin. */
const readingsOf = ({ elsewhere = [], readings }: Snapshot): Map<Source, Reading> =>
  new Map([...readings, ...elsewhere.toReversed()].map((one) => [one.source, one]));

/** A hook may lack a source's guard, if it is the compact edition's or an older release's. */
export const lacksGuard = ({ guards }: Snapshot, kind?: SourceKind): boolean =>
  !!guards && !!kind?.guard && !guards.includes(kind.guard.name);

/** Each override, by id, with whether the app is really getting it. */
export function checkOverrides(
  snapshot: Snapshot,
  kinds: SourceKind[],
): Map<string, CheckedOverride> {
  const applied = new Map<string, CheckedOverride>();
  const readKeys = new Set(snapshot.readKeys);
  const readings = readingsOf(snapshot);
  for (const [source, overrides] of groupBy(snapshot.record.overrides, (one) => one.source)) {
    const kind = kindOf(kinds, source);
    const reading = readings.get(source);
    const hook = lacksGuard(snapshot, kind) ? undefined : snapshot.hook;
    const values = valuesAt(kind, reading?.seen ?? null, overrides);

    function judge(
      override: StoredOverride,
      seen: Raw,
    ): Omit<CheckedOverride, keyof StoredOverride> {
      if (!kind) return { status: 'foreign' };
      const holds = !!reading && sameValue(seen, override.value);
      const reason = (kind.whyNot ?? whyNotGiven)({ override, reading, seen, holds, hook });
      const isFresh = override.at > snapshot.loadedAt;
      const isRead = kind.readings === 'as read' || readKeys.has(readKeyOf(override));
      // Applied after the load: the app started with its own value, whatever it has read since.
      if (isFresh && !(reason && kind.readings === 'stored')) return { status: 'pending' };
      if (isRead && !reason) return { status: 'active' };
      // The same goes for a hook that came after the first scripts, as it does in WebKit.
      if (isRead && holds && hook === 'late') return { status: 'pending', reason };
      if (!reason)
        return { status: snapshot.readKeys && cameFirst(hook) ? 'unread' : 'unobserved' };
      // No failure yet: the app may fetch these flags in a moment, or on another page.
      if (!IS_COMPACT && reason === 'not loaded' && kind.needs === 'watch')
        return { status: 'unread' };
      return { status: 'failed', reason };
    }
    overrides.forEach((override, index) => {
      applied.set(idOf(override), { ...override, ...judge(override, values[index] ?? null) });
    });
  }
  return applied;
}
