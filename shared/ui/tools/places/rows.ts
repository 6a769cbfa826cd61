/** One flag, one row. */
import { firstStep, groupBy } from '../../../formats/edit.ts';
import { sameValue } from '../../../formats/json.ts';
import { idOf, type Override } from '../../../formats/override.ts';
import { indexAt } from '../../../formats/shapes/positions.ts';
import {
  areAlike,
  identify,
  isSibling,
  keyOf,
  lastNameOf,
  respell,
} from '../../../places/identity.ts';
import type { RowJoiner } from '../../model/catalog.ts';
import type { Row } from '../../model/row.ts';
import { findCopies, leaveOutCopies, wholeCopyTest } from './originals.ts';
import type { Place } from './ticks.ts';

/** A copy may be of a copy. */
const MAX_COPY_DEPTH = 5;

const hasSameValue = (one: Place, other: Place): boolean =>
  sameValue(respell(one.own, other) ?? 'null', other.own ?? 'null');

/** The rows that share their key with another, or with an override. */
function byKey(rows: Row[], overrides: Override[]): Map<string | undefined, Row[]> {
  const overridden = new Set(overrides.map(lastNameOf));
  // Most pages have each name once, and a key takes a while to work out.
  const namesakes = groupBy(rows, ({ name }) => name.slice(name.lastIndexOf('.') + 1));
  const keyed = groupBy(
    [...namesakes].flatMap(([name, same]) => (same.length > 1 || overridden.has(name) ? same : [])),
    keyOf,
  );
  keyed.delete(undefined);
  return keyed;
}

/** Gives the test of whether two rows lie in what is plainly one collection. */
function compareCollections(rows: Row[]): (one: Row, other: Row) => boolean {
  const homeOf = (row: Row): string => idOf({ ...row, path: identify(row).home });
  const verdicts = new Map<string, boolean>();
  let homes: Map<string, Row[]> | undefined;
  function namesBeside(row: Row): Set<string> {
    homes ??= groupBy(rows, homeOf);
    // A vendor's variables are no flags of their own.
    const nameOf = (one: Row): string =>
      one.source.startsWith('vendor:') ? firstStep(one) : identify(one).name;
    return new Set(homes.get(homeOf(row))?.map(nameOf));
  }
  return (one, other) => {
    const pair = `${homeOf(one)}\n${homeOf(other)}`;
    if (!verdicts.has(pair)) verdicts.set(pair, areAlike(namesBeside(one), namesBeside(other)));
    return !!verdicts.get(pair);
  };
}

export const joinRows: RowJoiner = (catalog, rows, page, kinds) => {
  const { overrides } = page.record;
  const originals = findCopies(rows, page, kinds);
  const isWholeCopy = wholeCopyTest(page);
  const listed = rows.filter((row) => {
    const original = originals.get(row);
    return !row.isSuperseded && !(original && isWholeCopy(row, original));
  });
  const keyed = byKey(listed, overrides);
  const overrideOf = new Map(overrides.map((override) => [idOf(override), override]));

  function addPlace(
    flag: string,
    place: Row,
    { isFolded }: { isFolded?: boolean } = { isFolded: true },
  ): void {
    if (!catalog.places.get(flag)?.push(place)) catalog.places.set(flag, [place]);
    if (isFolded) place.shownAs = flag;
  }
  const mayBePlaceOf = (flag: Place, row: Row): boolean =>
    !overrideOf.has(idOf(row)) && !isSibling(flag, row) && respell(flag.own, row) !== undefined;

  // An override's row stands for its followers, even on a page that lacks its own place.
  for (const row of overrides.some(({ follows }) => follows) ? listed : []) {
    const { follows = '' } = overrideOf.get(idOf(row)) ?? {};
    if (overrideOf.has(follows)) addPlace(follows, row);
  }
  for (const leader of overrides.filter(({ follows = '' }) => !overrideOf.has(follows))) {
    const same = keyed.get(keyOf(leader)) ?? [];
    const flag = same.find((row) => idOf(row) === idOf(leader)) ?? {
      ...leader,
      own: leader.original,
    };
    for (const row of same.filter((one) => mayBePlaceOf(flag, one)))
      addPlace(idOf(leader), row, {
        isFolded: hasSameValue(row, flag) || originals.has(row) || row.isPlaceOnly,
      });
  }

  const lieAlike = compareCollections(listed);
  for (const same of keyed.values()) {
    const firsts: Row[] = [];
    const free = same.filter((row) => !row.shownAs && !overrideOf.has(idOf(row)));
    // The row is that of the place which the others get the flag from.
    for (const row of free.sort((a, b) => +originals.has(a) - +originals.has(b))) {
      const first = firsts.find(
        (one) => mayBePlaceOf(one, row) && hasSameValue(row, one) && lieAlike(one, row),
      );
      const owner = first ?? (row.isPlaceOnly && firsts[0]);
      row.differs = !!owner && !first;
      if (owner) addPlace(idOf(owner), row);
      else firsts.push(row);
    }
  }

  for (const [copy, original] of originals) {
    let first = original;
    for (let depth = 0; depth < MAX_COPY_DEPTH; depth++) first = originals.get(first) ?? first;
    // The row is that of the place which has the override.
    const [shown, hidden] = overrideOf.has(idOf(copy)) ? [copy, first] : [first, copy];
    if (hidden.shownAs || overrideOf.has(idOf(hidden))) continue;
    // A vendor's row repeats the response that it claims.
    hidden.isCopy ||= copy.isSuperseded || isWholeCopy(hidden, shown) || hidden.path.some(indexAt);
    hidden.differs = !lieAlike(hidden, shown);
    addPlace(shown.shownAs ?? idOf(shown), hidden);
  }
  for (const places of catalog.places.values())
    for (const row of places) row.isSuperseded ||= !!row.shownAs;
  leaveOutCopies(catalog, rows, originals, page);
};
