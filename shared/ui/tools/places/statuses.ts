/** One flag, one status: it is in effect only if no place gives the app another value. */
import { groupBy } from '../../../formats/edit.ts';
import { sameValue } from '../../../formats/json.ts';
import { idOf } from '../../../formats/override.ts';
import { withPlaces } from '../../../places/followers.ts';
import { respell } from '../../../places/identity.ts';
import type { PageModel } from '../../model/page-model.ts';
import type { Row } from '../../model/row.ts';
import type { CheckedOverride, Status } from '../../model/status.ts';
import { listedPlaces } from './ticks.ts';

/** The first that any place has is the flag's. */
const PRECEDENCE: Status[] = ['failed', 'pending', 'active', 'unobserved', 'unread'];

/** The places that are not ticked, and have another value. */
function missedPlaces(leader: CheckedOverride, page: PageModel): Row[] {
  const overridden = new Set(page.snapshot.record.overrides.map(idOf));
  return listedPlaces(leader, page).filter(
    (place) =>
      !overridden.has(idOf(place)) &&
      (place.own !== null || place.absentAs) &&
      !sameValue(respell(leader.value, place) ?? null, place.own),
  );
}

export function joinStatuses(page: PageModel): void {
  const { applied, catalog } = page;
  const all = [...applied.values()];
  const followers = groupBy(all, ({ follows }) => follows);

  function join(leader: CheckedOverride): CheckedOverride {
    const others = followers.get(idOf(leader)) ?? [];
    if (!others.length && !catalog.places.has(idOf(leader))) return leader;
    const here = [leader, ...others].filter(
      (one) =>
        one.isFound || one.status === 'active' || catalog.find(one) || catalog.findAddable(one),
    );
    const [worst = leader] = PRECEDENCE.flatMap((status) =>
      here.filter((one) => one.status === status),
    );
    const joined: CheckedOverride = {
      ...leader,
      places: leader.places ?? (listedPlaces(leader, page).length ? [] : undefined),
      status: worst.status,
      reason: worst.reason,
      failedIn: worst === leader ? undefined : worst.source,
      wasSentBack: [leader, ...others].some((one) => one.wasSentBack),
    };
    const missed = missedPlaces(leader, page);
    return !missed.length || worst.status === 'failed' || worst.status === 'pending'
      ? joined
      : { ...joined, status: 'partial', missedPlaces: missed };
  }

  applied.clear();
  for (const leader of withPlaces(all)) applied.set(idOf(leader), join(leader));
}
