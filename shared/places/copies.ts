/** Which places look like copies of others. That decides what is listed and offered, never what is changed. */

import { groupBy, liesIn, type NonEmpty } from '../formats/edit.ts';
import type { Place } from '../formats/override.ts';
import type { Source } from '../formats/source.ts';
import { identify, lastNameOf } from './identity.ts';
import type { FlagPlace, PageFacts, Role } from './model.ts';

const FROM_OUTSIDE: Role[] = ['vendor', 'fetched', 'inline'];

/** For each role, the roles that an app may copy flags from: a `stored` entry may be a copy of a `fetched` response. */
const FILLED_FROM: Record<Role, Role[]> = {
  vendor: [],
  fetched: ['vendor'],
  inline: ['vendor'],
  stored: ['vendor', 'fetched'],
  evaluated: ['vendor', 'fetched'],
  config: FROM_OUTSIDE,
  state: [...FROM_OUTSIDE, 'config'],
};

export const roleOf = (
  { source }: Pick<Place, 'source'>,
  { traitsOf }: PageFacts,
): Role | undefined => traitsOf(source).role?.(source);

/** Returns a lookup of the source that claims a place, such as `vendor:posthog` for a flag in PostHog's cache. */
export function claimantsIn({
  claims,
  traitsOf,
}: PageFacts): (place: Place & Pick<FlagPlace, 'inAnyRecord'>) => Source | undefined {
  const outer = (place: Place): Place => traitsOf(place.source).outerPlace?.(place) ?? place;
  const bySource = groupBy(
    claims.map((claim) => ({ ...outer(claim), by: claim.by })),
    ({ source }) => source,
  );
  return (place) => {
    if (!claims.length) return undefined;
    const { source, path } = outer(place.inAnyRecord ?? place);
    return bySource.get(source)?.find((claim) => liesIn(path, claim.path))?.by;
  };
}

/** Whether the copy's apparent own value is really the original's override, which the app has copied there. */
export function echoesOverride(
  copy: FlagPlace,
  original: FlagPlace | undefined,
  { loadedAt }: PageFacts,
): boolean {
  const override = original?.override;
  return (
    !!override && override.at < loadedAt && override.value === copy.own && copy.own !== original.own
  );
}

/** The collection's name, from the path alone. The source's name is ignored, since any global may hold a copy. */
const collectionIn = ({ path }: Place): string | undefined =>
  identify({ source: 'any:', path }).collectionName;

const collectionsAmong = (places: FlagPlace[]): NonEmpty<FlagPlace>[] => [
  ...groupBy(
    places,
    (place) => place.name.slice(0, -lastNameOf(place).length) + collectionIn(place),
  ).values(),
];

/** Maps each copy to its original. A collection is a copy if most flags of the smaller of the two have equal values. */
export function findOriginals(places: FlagPlace[], facts: PageFacts): Map<FlagPlace, FlagPlace> {
  const originals = new Map<FlagPlace, FlagPlace>();
  const sources = [...groupBy(places, ({ source }) => source).values()];
  const byRole = groupBy(sources, ([first]) => roleOf(first, facts));

  function compare(copies: NonEmpty<FlagPlace>, model: NonEmpty<FlagPlace>): void {
    const byName = new Map(model.map((place) => [lastNameOf(place), place]));
    const pairs = copies.flatMap((copy) => {
      const original = !originals.has(copy) && byName.get(lastNameOf(copy));
      return original ? { copy, original, isEcho: echoesOverride(copy, original, facts) } : [];
    });
    const [name, other] = [collectionIn(copies[0]), collectionIn(model[0])];
    if (name && other && name !== other && !pairs.some(({ isEcho }) => isEcho)) return;
    // If a vendor's rules decide the original's value (`absentAs`), any value in the copy counts as equal.
    const same = pairs.filter(
      ({ copy, original, isEcho }) => copy.own === original.own || original.absentAs || isEcho,
    );
    if (same.length * 2 > Math.min(copies.length, model.length))
      for (const { copy, original } of same) originals.set(copy, original);
  }

  for (const [role, alike] of byRole) {
    const models = (role ? FILLED_FROM[role] : [])
      .flatMap((from) => byRole.get(from) ?? [])
      .flatMap(collectionsAmong);
    for (const copies of models.length ? alike.flatMap(collectionsAmong) : [])
      for (const model of models) compare(copies, model);
  }
  return originals;
}
