/** One flag, one row: from every place that a page lists to its flags. */

import { liesIn } from '../formats/edit.ts';
import { idOf, type Place } from '../formats/override.ts';
import { isItemStep } from '../formats/shapes/ids.ts';
import { isInRecord } from './addresses.ts';
import { claimantsIn, echoesOverride, findOriginals, roleOf } from './copies.ts';
import { groupPlaces } from './groups.ts';
import { lastNameOf } from './identity.ts';
import { type FlagPlace, namingIn, type PageFacts, type PageListing, type Row } from './model.ts';
import { findStoredCopies } from './stored-copies.ts';

/** The place of a flagd definition. The flag has a row already, so a search should not list the fields inside. */
const definitionOf = ({ source, path, codec, item }: FlagPlace): Place | [] =>
  codec && !item
    ? { source, path: path.at(-1) === 'defaultVariant' ? path.slice(0, -1) : path }
    : [];

function searchHits({ rows, found }: PageListing, isClaimed: (place: Place) => unknown): Row[] {
  if (!found.length) return [];
  const known = new Set(rows.map(idOf));
  const definitions = rows.flatMap(definitionOf);
  const isInDefinition = (hit: Place): boolean =>
    definitions.some(({ source, path }) => source === hit.source && liesIn(hit.path, path));
  return found
    .filter((hit) => !known.has(idOf(hit)) && !known.has(idOf(hit.inAnyRecord ?? hit)))
    .filter((hit) => !isClaimed(hit) && !isInDefinition(hit))
    .map((hit) => ({ ...hit, isSearchHit: true, isRequired: true }));
}

/** `listing` has a row for each place, and for each override. */
export function joinPlaces(listing: PageListing, facts: PageFacts): PageListing {
  const claimantOf = claimantsIn(facts);
  const claimed = new Set(listing.rows.filter((place) => !place.unlisted && claimantOf(place)));
  const places = listing.rows.filter(
    (place) => place.override || !(place.isAlias || claimed.has(place)),
  );
  const originals = findOriginals(
    places.filter((place) => !place.unlisted && !claimed.has(place)),
    facts,
  );
  // LaunchDarkly's `promo` is also in the raw response; list it once, under the vendor.
  const byName = new Map(
    claimed.size ? places.map((one) => [`${one.source} ${one.name}`, one]) : [],
  );
  for (const place of claimed) {
    const original = byName.get(`${claimantOf(place)} ${lastNameOf(place)}`);
    if (original) originals.set(place, original);
  }
  const stored = findStoredCopies(
    places.filter((place) => !claimed.has(place)),
    facts,
  );
  for (const [copy, original] of stored) originals.set(copy, original);
  const needsAnswer = (place: FlagPlace): boolean =>
    stored.has(place) || isInRecord(place, namingIn(facts.traitsOf(place.source), place.source));
  const groups = groupPlaces(places, originals, facts, needsAnswer);

  /** Whether a place only repeats the flag, and needs no tick. A stored copy outlasts its original, so it needs one. */
  function isRepeat(place: FlagPlace, flag: FlagPlace): boolean {
    if (place.override) return false;
    if (claimed.has(place) || claimed.has(flag)) return true;
    const original = roleOf(place, facts) !== 'stored' && originals.get(place);
    return !!original && (echoesOverride(place, original, facts) || place.path.some(isItemStep));
  }

  /** If an override strayed into this cache after the page loaded, show the value that the app read before that. */
  function asGiven(place: FlagPlace): FlagPlace {
    const stray = facts.strayed.find((one) => one.at > facts.loadedAt && idOf(one) === idOf(place));
    return stray ? { ...place, own: stray.original } : place;
  }

  function toRow(flag: FlagPlace): Row {
    const members = groups.get(idOf(flag)) ?? [];
    const { override } = flag;
    if (!members.length && !override) return flag;
    const others = members.filter(({ place }) => !isRepeat(place, flag));
    const ticked = others.filter(({ place, isAlike }) =>
      override ? place.override : isAlike && !needsAnswer(place) && !needsAnswer(flag),
    );
    const original = originals.get(flag);
    return {
      ...flag,
      name:
        (flag.unlisted && members.find(({ place }) => !place.unlisted)?.place.name) || flag.name,
      own: original && echoesOverride(flag, original, facts) ? original.own : flag.own,
      others: others.map(({ place }) => (override ? asGiven(place) : place)),
      repeats: members.flatMap(({ place }) => (isRepeat(place, flag) ? place : [])),
      ticks: {
        places: ticked.map(
          ({ place: { source, path, own, override } }) => override ?? { source, path, value: own },
        ),
        left: override?.left,
        isEverywhere: override?.isEverywhere,
      },
    };
  }

  const folded = [...groups.values()].flat().filter(({ isFolded }) => isFolded);
  const shown = new Set(places);
  for (const { place } of folded) shown.delete(place);
  // A source that has only copies is no place for a new flag.
  const onlyCopies = new Set([...originals.keys()].map(({ source }) => source));
  for (const { source } of onlyCopies.size ? shown : []) onlyCopies.delete(source);
  return {
    rows: groups.size || places.some(({ override }) => override) ? [...shown].map(toRow) : places,
    hidden: listing.rows.filter((place) => !shown.has(place)),
    found: searchHits(listing, claimantOf),
    collections: listing.collections.filter(
      (one) => !claimantOf(one) && !onlyCopies.has(one.source),
    ),
    passedOver: listing.passedOver.filter(
      ({ source }) =>
        !facts.claims.some(
          (claim) => claim.source === (facts.traitsOf(source).inAnyRecord?.(source) ?? source),
        ),
    ),
  };
}
