/** One flag, one row. */

import { firstStep, groupBy } from '../../../formats/edit.ts';
import { sameValue } from '../../../formats/json.ts';
import { idOf, type StoredOverride } from '../../../formats/override.ts';
import { lastPartOf } from '../../../formats/query.ts';
import { indexAt } from '../../../formats/shapes/positions.ts';
import {
  areAlike,
  flagKeyOf,
  identify,
  isSibling,
  lastNameOf,
  respell,
} from '../../../places/identity.ts';
import type { Catalog, RowJoiner } from '../../model/catalog.ts';
import type { Row } from '../../model/row.ts';
import { findCopies, leaveOutCopies } from './originals.ts';
import type { TickedPlace } from './ticks.ts';

/** A copy may be of a copy. */
const MAX_COPY_DEPTH = 5;

const hasSameValue = (one: TickedPlace, other: TickedPlace): boolean =>
  sameValue(respell(one.own, other) ?? 'null', other.own ?? 'null');

/** The rows that share their key with another, or with an override. */
function byKey(rows: Row[], overrides: StoredOverride[]): Map<string | undefined, Row[]> {
  const overridden = new Set(overrides.map(lastNameOf));
  // Most pages have each name once, and a key takes a while to work out.
  const namesakes = groupBy(rows, ({ name }) => lastPartOf(name));
  const keyed = groupBy(
    [...namesakes].flatMap(([name, same]) => (same.length > 1 || overridden.has(name) ? same : [])),
    flagKeyOf,
  );
  keyed.delete(undefined);
  return keyed;
}

/** Gives the test of whether two rows lie in what is plainly one collection. */
function compareCollections(rows: Row[]): (one: Row, other: Row) => boolean {
  const collectionIdOf = (row: Row): string => idOf({ ...row, path: identify(row).collectionPath });
  const results = new Map<string, boolean>();
  let collections: Map<string, Row[]> | undefined;
  function namesBeside(row: Row): Set<string> {
    collections ??= groupBy(rows, collectionIdOf);
    // A vendor's variables are no flags of their own.
    const nameOf = (one: Row): string =>
      one.source.startsWith('vendor:') ? firstStep(one) : identify(one).name;
    return new Set(collections.get(collectionIdOf(row))?.map(nameOf));
  }
  return (one, other) => {
    const pair = `${collectionIdOf(one)}\n${collectionIdOf(other)}`;
    if (!results.has(pair)) results.set(pair, areAlike(namesBeside(one), namesBeside(other)));
    return !!results.get(pair);
  };
}

/** What the steps of `joinRows` share. */
interface Joining {
  places: Catalog['places'];
  /** The rows that could be a flag's own. */
  listed: Row[];
  keyed: Map<string | undefined, Row[]>;
  /** By id. */
  overrides: Map<string, StoredOverride>;
  /** For each copy. */
  originals: Map<Row, Row>;
  lieAlike(one: Row, other: Row): boolean;
}

/** A place that is folded has no row of its own. */
function addPlace({ places }: Joining, flag: string, place: Row, { isFolded = true } = {}): void {
  if (!places.get(flag)?.push(place)) places.set(flag, [place]);
  if (isFolded) place.shownAs = flag;
}

const mayBePlaceOf = (flag: TickedPlace, row: Row, { overrides }: Joining): boolean =>
  !overrides.has(idOf(row)) && !isSibling(flag, row) && respell(flag.own, row) !== undefined;

/** An override's row stands for its followers, even on a page that lacks its own place. */
function joinOverridden(joining: Joining): void {
  const { listed, keyed, overrides, originals } = joining;
  const all = [...overrides.values()];
  for (const row of all.some(({ follows }) => follows) ? listed : []) {
    const { follows = '' } = overrides.get(idOf(row)) ?? {};
    if (overrides.has(follows)) addPlace(joining, follows, row);
  }
  for (const override of all.filter(({ follows = '' }) => !overrides.has(follows))) {
    const id = idOf(override);
    const same = keyed.get(flagKeyOf(override)) ?? [];
    const flag = same.find((row) => idOf(row) === id) ?? { ...override, own: override.original };
    for (const row of same.filter((one) => mayBePlaceOf(flag, one, joining))) {
      const isFolded = hasSameValue(row, flag) || originals.has(row) || !!row.isPlaceOnly;
      addPlace(joining, id, row, { isFolded });
    }
  }
}

/** Flags with no override are one if they have one value, in collections that are plainly the same. */
function joinAlike(joining: Joining): void {
  const { keyed, overrides, originals, lieAlike } = joining;
  for (const same of keyed.values()) {
    const firsts: Row[] = [];
    const free = same.filter((row) => !row.shownAs && !overrides.has(idOf(row)));
    // The row is that of the place which the others get the flag from.
    for (const row of free.sort((a, b) => +originals.has(a) - +originals.has(b))) {
      const first = firsts.find(
        (one) => mayBePlaceOf(one, row, joining) && hasSameValue(row, one) && lieAlike(one, row),
      );
      const owner = first ?? (row.isPlaceOnly && firsts[0]);
      row.differs = !!owner && !first;
      if (owner) addPlace(joining, idOf(owner), row);
      else firsts.push(row);
    }
  }
}

function joinCopies(joining: Joining): void {
  const { overrides, originals, lieAlike } = joining;
  for (const [copy, original] of originals) {
    let first = original;
    for (let depth = 0; depth < MAX_COPY_DEPTH; depth++) first = originals.get(first) ?? first;
    // The row is that of the place which has the override.
    const [shown, hidden] = overrides.has(idOf(copy)) ? [copy, first] : [first, copy];
    if (hidden.shownAs || overrides.has(idOf(hidden))) continue;
    // A vendor's row repeats the response that it claims.
    hidden.isCopy ||= copy.isSuperseded || hidden.path.some(indexAt);
    hidden.differs = !lieAlike(hidden, shown);
    addPlace(joining, shown.shownAs ?? idOf(shown), hidden);
  }
}

export const joinRows: RowJoiner = (catalog, rows, snapshot, kinds) => {
  const { overrides } = snapshot.record;
  const originals = findCopies(rows, snapshot, kinds);
  const listed = rows.filter((row) => !row.isSuperseded);
  const joining: Joining = {
    places: catalog.places,
    listed,
    keyed: byKey(listed, overrides),
    overrides: new Map(overrides.map((override) => [idOf(override), override])),
    originals,
    lieAlike: compareCollections(listed),
  };
  joinOverridden(joining);
  joinAlike(joining);
  joinCopies(joining);
  for (const places of catalog.places.values())
    for (const row of places) row.isSuperseded ||= !!row.shownAs;
  leaveOutCopies(catalog, rows, originals, snapshot);
};
