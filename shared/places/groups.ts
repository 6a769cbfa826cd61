/** Sorting a page's places into flags. */

import { firstStep, groupBy } from '../formats/edit.ts';
import { sameValue } from '../formats/json.ts';
import { idOf, type Place } from '../formats/override.ts';
import { lastPartOf } from '../formats/query.ts';
import { areAlike, flagKeyOf, identityIn, isSibling, lastNameOf, respell } from './identity.ts';
import type { FlagPlace, Identity, PageFacts } from './model.ts';

/** By the id of a flag's first place, the flag's other places. */
export type Groups = Map<string, Member[]>;

export interface Member {
  place: FlagPlace;
  /** The place is shown in the flag's row, and has no row of its own. */
  isFolded: boolean;
  /** The place has the flag's value, in what is plainly the same collection, and so may be ticked by default. */
  isAlike?: boolean;
}

/** A copy may be of a copy. */
const MAX_COPY_DEPTH = 5;

const hasSameValue = (one: FlagPlace, other: FlagPlace): boolean =>
  sameValue(respell(one.own, other) ?? 'null', other.own ?? 'null');

const mayBePlaceOf = (flag: FlagPlace, place: FlagPlace): boolean =>
  !place.override && !isSibling(flag, place) && respell(flag.own, place) !== undefined;

/** Groups the places that share a key, and so may be one flag's. A place with a unique name is left out. */
function byKey(
  places: FlagPlace[],
  keyOf: (place: FlagPlace) => string | undefined,
): FlagPlace[][] {
  // Most pages have each name once, and a key takes a while to work out.
  const namesakes = groupBy(places, (place) =>
    place.unlisted ? lastNameOf(place) : lastPartOf(place.name),
  );
  const keyed = groupBy(
    [...namesakes.values()].flatMap((same) => (same[1] ? same : [])),
    keyOf,
  );
  keyed.delete(undefined);
  return [...keyed.values()];
}

/** Gives the test of whether two places lie in what is plainly one collection. */
function compareCollections(
  places: FlagPlace[],
  identity: (place: Place) => Identity,
): (one: Place, other: Place) => boolean {
  const collectionIdOf = (place: Place): string =>
    idOf({ source: place.source, path: identity(place).collectionPath });
  const results = new Map<string, boolean>();
  let collections: Map<string, FlagPlace[]> | undefined;
  function namesBeside(place: Place): Set<string> {
    collections ??= groupBy(
      places.filter(({ unlisted }) => !unlisted),
      collectionIdOf,
    );
    const flags = collections.get(collectionIdOf(place)) ?? [];
    return new Set(flags.map((one) => (one.isVariable ? firstStep(one) : identity(one).name)));
  }
  return (one, other) => {
    const pair = `${collectionIdOf(one)}\n${collectionIdOf(other)}`;
    if (!results.has(pair)) results.set(pair, areAlike(namesBeside(one), namesBeside(other)));
    return !!results.get(pair);
  };
}

/** `originals` maps copies, even some outside `places`, to originals. `needsAnswer`: never tick this place unasked. */
export function groupPlaces(
  places: FlagPlace[],
  originals: Map<FlagPlace, FlagPlace>,
  { traitsOf, isDeclared }: PageFacts,
  needsAnswer: (place: FlagPlace) => boolean,
): Groups {
  const identity = (place: Place): Identity => identityIn(traitsOf(place.source), place);
  const inAlikeCollections = compareCollections(places, identity);
  // A flag from `defineFlags` is one flag in `__ENV` and in the `flags` entry, however those two differ otherwise.
  const keyOf = (place: FlagPlace): string | undefined =>
    flagKeyOf(isDeclared(place) ? { collectionName: 'flags', name: place.name } : identity(place));
  const lieAlike = (one: FlagPlace, other: FlagPlace): boolean =>
    [one, other].every(isDeclared) || inAlikeCollections(one, other);
  const groups: Groups = new Map();
  /** For each folded place, the id of its flag. */
  const shownAs = new Map<FlagPlace, string>();
  function add(flag: string, member: Member): void {
    if (!groups.get(flag)?.push(member)) groups.set(flag, [member]);
    if (member.isFolded) shownAs.set(member.place, flag);
  }

  /** Adds to an overridden flag's row each other place that could take the override. */
  function joinOverridden(same: FlagPlace[]): void {
    for (const flag of same.filter((one) => one.override && !shownAs.has(one))) {
      for (const place of same.filter((one) => mayBePlaceOf(flag, one))) {
        const isFolded = hasSameValue(place, flag) || originals.has(place) || !!place.isPlaceOnly;
        add(idOf(flag), { place, isFolded });
      }
    }
  }

  function joinAlike(same: FlagPlace[]): void {
    const firsts: FlagPlace[] = [];
    const free = same.filter((place) => !shownAs.has(place) && !place.override);
    // The first place gets the row, so sort originals before copies, and then particular records last.
    const rank = (place: FlagPlace): number => 2 * +originals.has(place) + +needsAnswer(place);
    for (const place of free.sort((a, b) => rank(a) - rank(b))) {
      const first = firsts.find(
        (one) => mayBePlaceOf(one, place) && hasSameValue(place, one) && lieAlike(one, place),
      );
      const flag = first ?? (place.isPlaceOnly && firsts[0]);
      if (flag) add(idOf(flag), { place, isFolded: true, isAlike: !!first });
      else firsts.push(place);
    }
  }

  function joinCopy(copy: FlagPlace, original: FlagPlace): void {
    let first = original;
    for (let depth = 0; depth < MAX_COPY_DEPTH; depth++) first = originals.get(first) ?? first;
    // The original gets the row, unless the copy has the override.
    const [shown, place] = copy.override ? [copy, first] : [first, copy];
    if (shownAs.has(place) || place.override) return;
    add(shownAs.get(shown) ?? idOf(shown), {
      place,
      isFolded: true,
      isAlike: lieAlike(place, shown),
    });
  }

  const overridden = places.filter(({ override }) => override);
  const ids = new Set(overridden.map(idOf));
  for (const place of overridden) {
    const { follows = '' } = place.override ?? {};
    if (ids.has(follows)) add(follows, { place, isFolded: true });
  }
  for (const same of byKey(places, keyOf)) {
    joinOverridden(same);
    joinAlike(same);
  }
  for (const [copy, original] of originals) joinCopy(copy, original);
  return groups;
}
