/** Which places look like copies of others. That decides what is listed and offered, never what is changed. */

import type { NonEmpty } from '../formats/edit.ts';
import { groupBy, liesIn } from '../formats/edit.ts';
import type { Place } from '../formats/override.ts';
import type { Source } from '../formats/source.ts';
import { identify, lastNameOf } from './identity.ts';
import type { FlagPlace, PageFacts, Role } from './model.ts';

const FROM_OUTSIDE: Role[] = ['vendor', 'fetched', 'inline'];

/** What an app may fill each sort of source from. It may hand a vendor's values around under any name. */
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

/** Gives the source, if any, that says it has the flags at a place. */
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

/** Whether a copy has the override that the app got from the original, in place of its own value. */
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

/** The collection's name as the path has it. A source's own name says little: any global may hold a copy. */
const collectionIn = ({ path }: Place): string | undefined =>
  identify({ source: 'any:', path }).collectionName;

const collectionsAmong = (places: FlagPlace[]): NonEmpty<FlagPlace>[] => [
  ...groupBy(
    places,
    (place) => place.name.slice(0, -lastNameOf(place).length) + collectionIn(place),
  ).values(),
];

/** Each copy with its original. A collection is a copy if most of its flags, or of the other's, have just what the other gave the app. */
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
    // Where a vendor's rules decide, any value may be the one.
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
