/** The places in which a flag's override holds. */

import { type Raw, sameValue } from '../formats/json.ts';
import { idOf, type Override, type Place } from '../formats/override.ts';
import { isLeftAlone } from './addresses.ts';
import { respell } from './identity.ts';
import type { FlagPlace, Row, Ticks } from './model.ts';

const includes = (places: Place[] | undefined, place: Place): boolean =>
  !!places?.some((one) => idOf(one) === idOf(place));

/** All of a flag's places, the row's first. For a ticked place that this page lacks, `own` is the stored value. */
export function placesOf(row: Row, ticks: Ticks): FlagPlace[] {
  const elsewhere = [...(row.ticks?.places ?? []), ...(ticks.places ?? [])].map(
    ({ source, path, value }): FlagPlace => ({ ...row, source, path, own: value, unlisted: true }),
  );
  const listed = (row.others ?? []).filter(({ unlisted }) => !unlisted);
  const others = new Map([...elsewhere, ...listed].map((place) => [idOf(place), place]));
  return [row, ...others.values()];
}

export const isTicked = (place: Place, row: Row, ticks: Ticks): boolean =>
  idOf(place) === idOf(row) ? !includes(ticks.left, row) : includes(ticks.places, place);

/** The ticks after the tester has ticked or unticked one place. */
export function withTick(
  ticks: Ticks,
  place: FlagPlace,
  row: Row,
  { isOn }: { isOn: boolean },
): Ticks {
  const { source, path, own } = place;
  const isOther = (one: Place): boolean => idOf(one) !== idOf(place);
  const [places = [], left = []] = [ticks.places?.filter(isOther), ticks.left?.filter(isOther)];
  if (!isOn) left.push({ source, path });
  else if (isOther(row)) places.push({ source, path, value: own });
  return { places, left, isEverywhere: ticks.isEverywhere };
}

/** The places whose value differs from `value`, and which the tester has neither ticked nor left. */
export const missedPlaces = (row: Row, value: Raw, ticks: Ticks): FlagPlace[] =>
  (row.others ?? []).filter(
    (place) =>
      !place.unlisted &&
      !includes(ticks.places, place) &&
      !isLeftAlone(place, ticks) &&
      (place.own !== null || place.absentAs) &&
      !sameValue(respell(value, place) ?? null, place.own),
  );

/** The override that gives a flag this value in its ticked places, in each one's own spelling. */
export function spread(row: Row, override: Override, ticks = row.ticks): Override {
  if (!ticks) return override;
  const { left, isEverywhere } = ticks;
  // The hook finds these places again at each load, so storing them would only bloat the record.
  const found = isEverywhere ? row.others?.filter((place) => place.override?.isFound) : [];
  const all = placesOf(row, ticks);
  const [first = override, ...others] = all
    .filter((place) => isTicked(place, row, ticks) && !includes(found, place))
    .flatMap((place): Override | [] => {
      if (place === row) return override;
      const value = respell(override.value, place);
      return value === undefined ? [] : { source: place.source, path: place.path, value };
    });
  return {
    ...first,
    places: all.length > 1 ? others : undefined,
    left: left?.[0] && left,
    isEverywhere,
  };
}
