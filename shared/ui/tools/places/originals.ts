/** For each row that only repeats another place, the row that it repeats. */
import { groupBy, type NonEmpty } from '../../../formats/edit.ts';
import { idOf, type Place } from '../../../formats/override.ts';
import { prefixOf, type Source } from '../../../formats/source.ts';
import { identify, lastNameOf } from '../../../places/identity.ts';
import type { SourceKind } from '../../../sources/kind.ts';
import { kindOf } from '../../../sources/kind.ts';
import type { Snapshot } from '../../../store/snapshot.ts';
import type { Catalog } from '../../model/catalog.ts';
import type { Row } from '../../model/row.ts';

/** A source may be a path into a global, as `window:app.boot` is. */
const fullPath = ({ source, path }: Place): string =>
  `${[...(source.startsWith('window:') ? source.split('.') : [source]), ...path].join('\0')}\0`;

/** Gives the source, if any, that says it holds the flags at an address, as a vendor does of its cache. */
function claimantOf({ readings }: Snapshot): (place: Place) => string | undefined {
  const claims = readings.flatMap(({ source, claims = [] }) =>
    claims.map((claim) => ({ source, start: fullPath(claim) })),
  );
  return (place) => claims.find(({ start }) => fullPath(place).startsWith(start))?.source;
}

/** The collection's name as the path has it. A source's own name says little: any global may hold a copy. */
const collectionIn = (row: Row): string | undefined =>
  identify({ source: 'any:', path: row.path }).collectionName;

/** An app may hand its SDK the vendor's values under any name, from any place. */
const isBootstrapOf = (source: Source, other: Source): boolean =>
  prefixOf(other) === 'vendor' &&
  !other.includes('@') &&
  /^(markup|response|\w+Storage):/.test(source);

/** A collection is a copy if most of its flags, or of the other's, hold just what the other gave the app. */
function findOriginals(
  rows: Row[],
  { record, loadedAt }: Snapshot,
  kinds: SourceKind[],
): Map<Row, Row> {
  const originals = new Map<Row, Row>();
  const bySource = [...groupBy(rows, ({ source }) => source)];
  const overrides = new Map(record.overrides.map((override) => [idOf(override), override]));
  const collectionsOf = (all: Row[]): NonEmpty<Row>[] => [
    ...groupBy(
      all,
      (row) => row.name.slice(0, -lastNameOf(row).length) + collectionIn(row),
    ).values(),
  ];

  /** Whether it has what the app got from the other in place of its own value. */
  function holdsOverride(copy: Row, original?: Row): boolean {
    const override = original && overrides.get(idOf(original));
    return (
      !!override &&
      override.at < loadedAt &&
      override.value === copy.own &&
      copy.own !== original.own
    );
  }

  // Where rules decide, any value may be the one.
  const isCopyOf = (copy: Row, original?: Row): boolean =>
    original?.own === copy.own || !!original?.absentAs || holdsOverride(copy, original);

  for (const [source, own] of bySource) {
    const { mayCopy } = kindOf(kinds, source) ?? {};
    const models = bySource
      .filter(
        ([other]) => other !== source && (mayCopy?.(source, other) || isBootstrapOf(source, other)),
      )
      .flatMap(([, others]) => collectionsOf(others));
    const collections = models.length ? collectionsOf(own) : [];
    for (const model of models) {
      const byName = new Map(model.map((row) => [lastNameOf(row), row]));
      for (const copies of collections) {
        const names = [copies, model].map(([first]) => collectionIn(first));
        const hasOverride = (copy: Row): boolean =>
          holdsOverride(copy, byName.get(lastNameOf(copy)));
        if (names[0] && names[1] && names[0] !== names[1] && !copies.some(hasOverride)) continue;
        const same = copies.filter(
          (copy) => !originals.has(copy) && isCopyOf(copy, byName.get(lastNameOf(copy))),
        );
        if (same.length * 2 <= Math.min(copies.length, model.length)) continue;
        for (const copy of same) {
          const original = byName.get(lastNameOf(copy));
          if (!original) continue;
          originals.set(copy, original);
          if (!hasOverride(copy)) continue;
          // The app was given the override, and its own value is the original's.
          Object.assign(copy, { own: original.own, isCopy: !overrides.has(idOf(copy)) });
        }
      }
    }
  }
  return originals;
}

/** Each copy with its original. A row that a source claims gets no place in the list, even with no original. */
export function findCopies(rows: Row[], snapshot: Snapshot, kinds: SourceKind[]): Map<Row, Row> {
  const claimant = claimantOf(snapshot);
  const free = rows.filter((row) => !row.isSuperseded && !claimant(row));
  const originals = findOriginals(free, snapshot, kinds);
  const claimed = rows.filter(claimant);
  const byName = new Map(
    claimed.length ? free.map((row) => [`${row.source} ${row.name}`, row]) : [],
  );
  for (const row of claimed) {
    const original = byName.get(`${claimant(row)} ${lastNameOf(row)}`);
    if (original) originals.set(row, original);
    row.isSuperseded = true;
  }
  return originals;
}

/** A source that holds only copies is no place for a new flag, and one that is claimed was not passed over. */
export function leaveOutCopies(
  catalog: Catalog,
  rows: Row[],
  originals: Map<Row, Row>,
  snapshot: Snapshot,
): void {
  const claimant = claimantOf(snapshot);
  const repeating = new Set([...originals.keys()].map(({ source }) => source));
  for (const { source, isSuperseded } of repeating.size ? rows : [])
    if (!isSuperseded) repeating.delete(source);
  catalog.collections = catalog.collections.filter(
    (collection) => !claimant(collection) && !repeating.has(collection.source),
  );
  const claimedSources = snapshot.readings.flatMap(({ claims = [] }) =>
    claims.map(({ source }) => source),
  );
  catalog.passedOver = catalog.passedOver.filter(({ source }) => !claimedSources.includes(source));
}
