/** One flag, one row. */
import { groupBy } from '../../../formats/edit.ts';
import { idOf } from '../../../formats/override.ts';
import { keyOf, respell } from '../../../places/identity.ts';
import { isSibling } from '../../../sources/anywhere/followers.ts';
import type { RowJoiner } from '../../model/catalog.ts';
import type { Row } from '../../model/row.ts';
import { claimantOf, findOriginals, lastName } from './originals.ts';

/** The rows that only repeat another place. */
export const copies = new WeakSet<Row>();

export const joinRows: RowJoiner = (catalog, rows, page, kinds) => {
  const claimant = claimantOf(page);
  const free = rows.filter((row) => !row.isSuperseded && !claimant(row));
  const originals = findOriginals(free, page, kinds);
  const claimed = rows.filter(claimant);
  const byName = new Map(
    claimed.length ? free.map((row) => [`${row.source} ${row.name}`, row]) : [],
  );
  for (const row of claimed) {
    const original = byName.get(`${claimant(row)} ${lastName(row)}`);
    if (original) originals.set(row, original);
    row.isSuperseded = true;
  }

  const leaders = new Map(
    page.record.overrides.map((override) => [idOf(override), override.follows]),
  );
  const rootOf = (row: Row, depth = 0): Row =>
    originals.has(row) && depth < 5 ? rootOf(originals.get(row) as Row, depth + 1) : row;
  // Most pages have each name once, and a key takes a while to work out.
  const namesakes = groupBy(free, ({ name }) => name.slice(name.lastIndexOf('.') + 1));
  const keys = new Map(
    [...namesakes.values()].flatMap((same) =>
      same.length > 1 ? same.map((row) => [row, keyOf(row)] as const) : [],
    ),
  );
  const flagOf = (row: Row): unknown => keys.get(rootOf(row)) ?? rootOf(row);
  const joinable = new Set([...keys.keys(), ...originals.keys(), ...originals.values()]);

  for (const group of groupBy([...joinable], flagOf).values()) {
    const first = group.find((row) => !originals.has(row)) ?? (group[0] as Row);
    const isSameFlag = (row: Row): boolean =>
      originals.has(row) || (!isSibling(row, first) && respell(first.own, row) !== undefined);
    const places = [first, ...group.filter((row) => row !== first && isSameFlag(row))];
    if (places.length > 1)
      join(places, originals, (row) => leaders.has(idOf(row)) && !leaders.get(idOf(row)));
  }
  // An override's own row stands for its followers, even on a page that lacks its place.
  if (page.record.overrides.some(({ follows }) => follows)) {
    for (const row of rows) {
      if (!leaders.has(leaders.get(idOf(row)) as string)) continue;
      for (const place of row.places ?? [row]) place.isSuperseded = true;
    }
  }

  // A source that holds only copies is no place for a new flag.
  const repeating = new Set([...originals.keys()].map(({ source }) => source));
  for (const { source, isSuperseded } of repeating.size ? rows : [])
    if (!isSuperseded) repeating.delete(source);
  catalog.homes = catalog.homes.filter((home) => !claimant(home) && !repeating.has(home.source));
  const claimedSources = page.readings.flatMap(({ claims = [] }) =>
    claims.map(({ source }) => source),
  );
  catalog.passedOver = catalog.passedOver.filter(({ source }) => !claimedSources.includes(source));
};

/** The row is that of the place which has the override, or else of the first. */
function join(places: Row[], originals: Map<Row, Row>, hasOverride: (row: Row) => boolean): void {
  const shown = places.find(hasOverride) ?? (places[0] as Row);
  const values = new Set(
    places.flatMap((row) => (originals.has(row) ? [] : (respell(row.own, shown) ?? []))),
  );
  // Where its places differ, its own value too is worth an override.
  if (values.size > 1) shown.variants ??= [...values];
  for (const row of places) {
    row.places = places;
    row.isSuperseded = row !== shown;
    if (originals.has(row)) copies.add(row);
  }
}
