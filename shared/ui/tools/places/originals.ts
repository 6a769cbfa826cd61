/** For each row that only repeats another place, the row that it repeats. */
import { groupBy } from '../../../formats/edit.ts';
import { type FlagAddress, idOf } from '../../../formats/override.ts';
import { identify } from '../../../places/identity.ts';
import type { SourceKind } from '../../../sources/kind.ts';
import { kindOf } from '../../../sources/kinds.ts';
import type { Page } from '../../../store/page.ts';
import type { Row } from '../../model/row.ts';

/** A source may be a path into a global, as `window:app.boot` is. */
const fullPath = ({ source, path }: FlagAddress): string =>
  `${[...(source.startsWith('window:') ? source.split('.') : [source]), ...path].join('\0')}\0`;

/** Gives the source, if any, that says it holds the flags at an address, as a vendor does of its cache. */
export function claimantOf({ readings }: Page): (address: FlagAddress) => string | undefined {
  const claims = readings.flatMap(({ source, claims = [] }) =>
    claims.map((claim) => ({ source, start: fullPath(claim) })),
  );
  return (address) => claims.find(({ start }) => fullPath(address).startsWith(start))?.source;
}

export const lastName = (row: Row): string =>
  (identify(row).name || row.name).split('.').at(-1) as string;

/** The collection's name as the path has it. A source's own name says little: any global may hold a copy. */
const collectionIn = (row: Row): string | undefined =>
  identify({ source: 'any:', path: row.path }).collection;

/** A collection is a copy if most of its flags, or of the other's, hold just what the other gave the app. */
export function findOriginals(
  rows: Row[],
  { record, loadedAt }: Page,
  kinds: SourceKind[],
): Map<Row, Row> {
  const originals = new Map<Row, Row>();
  const bySource = [...groupBy(rows, ({ source }) => source)];
  const overrides = new Map(record.overrides.map((override) => [idOf(override), override]));
  const collectionsOf = (all: Row[]): Row[][] => [
    ...groupBy(all, (row) => row.name.slice(0, -lastName(row).length) + collectionIn(row)).values(),
  ];

  function isCopyOf(copy: Row, original?: Row): boolean {
    const override = original && overrides.get(idOf(original));
    const given = override && override.at < loadedAt ? override.value : original?.own;
    // Where rules decide, any value may be the one.
    return (
      given === copy.own ||
      !!original?.absentAs ||
      (!!override && !!overrides.get(idOf(copy))?.follows)
    );
  }

  for (const [source, own] of bySource) {
    const { mayCopy } = kindOf(kinds, source) as SourceKind;
    const models = bySource
      .filter(([other]) => other !== source && mayCopy?.(source, other))
      .flatMap(([, others]) => collectionsOf(others));
    const collections = models.length ? collectionsOf(own) : [];
    for (const model of models) {
      const byName = new Map(model.map((row) => [lastName(row), row]));
      for (const copies of collections) {
        const names = [copies, model].map(([first]) => collectionIn(first as Row));
        if (names[0] && names[1] && names[0] !== names[1]) continue;
        const same = copies.filter(
          (copy) => !originals.has(copy) && isCopyOf(copy, byName.get(lastName(copy))),
        );
        if (same.length * 2 < Math.min(copies.length, model.length)) continue;
        for (const copy of same) originals.set(copy, byName.get(lastName(copy)) as Row);
      }
    }
  }
  return originals;
}
