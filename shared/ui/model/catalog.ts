import { groupBy } from '../../formats/edit.ts';
import { messageOf } from '../../formats/errors.ts';
import type { Collection } from '../../formats/flag.ts';
import { idOf, type Place, type StoredOverride, withoutFollowers } from '../../formats/override.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { kindOf, ownOf, type SourceKind } from '../../sources/kind.ts';
import type { Snapshot } from '../../store/snapshot.ts';
import type { Row } from './row.ts';

export interface ListedCollection extends Collection, Place {}

/** Fills in the catalog's `places`, and marks those that another stands for. */
export type RowJoiner = (
  catalog: Catalog,
  rows: Row[],
  snapshot: Snapshot,
  kinds: SourceKind[],
) => void;

/** The flags that a page offers. */
export class Catalog {
  rows: Row[] = [];
  /** Where a new flag can go. */
  collections: ListedCollection[] = [];
  /** By a flag's id: its other places on this page. */
  places = new Map<string, Row[]>();
  /** What a search has found, or is pinned, and is not listed. */
  found: Row[] = [];
  passedOver: { source: Source; reason: string }[] = [];
  #superseded: Row[] = [];
  /** Made on demand: most visits never look a flag up. */
  #byId?: Map<string, Row>;
  #collectionsById?: Map<string, ListedCollection[]>;

  constructor(snapshot: Snapshot, kinds: SourceKind[], joinRows?: RowJoiner) {
    const { readings, record } = snapshot;
    const listed: Row[] = [];
    for (const reading of readings) {
      const { source, problem } = reading;
      const kind = kindOf(kinds, source);
      if (!kind || (reading.hint && !reading.seen && !reading.own)) continue;
      try {
        if (problem) throw Error(problem);
        const { flags, collections } = kind.list(source, ownOf(kind, reading, record), record);
        for (const flag of flags) listed.push(Object.assign(flag, { source }));
        for (const collection of collections) this.collections.push({ ...collection, source });
      } catch (error) {
        this.passedOver.push({ source, reason: messageOf(error) });
      }
    }

    joinRows?.(this, listed, snapshot, kinds);
    const overridden = new Set(withoutFollowers(record.overrides).map(idOf));
    // Flags that are a whole key or global each are shown together, last.
    const wholeSources: Row[] = [];
    for (const row of listed) {
      const isHidden = row.isSuperseded && !overridden.has(idOf(row));
      if (isHidden) this.#superseded.push({ ...row, unlisted: true });
      else (row.path.length ? this.rows : wholeSources).push(row);
    }
    this.rows = this.rows.concat(wholeSources);
  }

  find(place: Place): Row | undefined {
    this.#byId ??= new Map([...this.#superseded, ...this.rows].map((row) => [idOf(row), row]));
    return this.#byId.get(idOf(place));
  }

  shows(row: Row): boolean {
    // To look a flag up would index the whole catalogue, which one of its own rows does not need.
    return (!this.#byId && this.rows.includes(row)) || !this.rowFor(row).unlisted;
  }

  /** The flag as it would be if added, if the page has a collection for it. */
  findAddable(place: Place): Row | undefined {
    const { source, path } = place;
    this.#collectionsById ??= groupBy(this.collections, idOf);
    // A flag lies two steps below its collection if it is a record's field or in a new group, and otherwise one.
    const near = [-2, -1].flatMap(
      (steps) => this.#collectionsById?.get(idOf({ source, path: path.slice(0, steps) })) ?? [],
    );
    // One that is a key of its own has its collection at a sibling.
    const stepsIn = ({ path: { length } }: ListedCollection): string[][] =>
      path.length ? [path.slice(length, length + 1), path.slice(length)] : [[nameOf(source)]];
    return (path.length ? near : this.collections)
      .flatMap((collection) =>
        stepsIn(collection).flatMap((steps) =>
          collection.has?.(steps.join('.'), steps)
            ? []
            : newRow(collection, steps.join('.'), steps),
        ),
      )
      .find((row) => idOf(row) === idOf(place));
  }

  /** A row even for a flag that is gone, so that its override can be seen and reset. */
  rowFor(place: Place & Partial<StoredOverride>): Row {
    const { source, path, parent, original = null } = place;
    const name = this.places.get(idOf(place))?.[0]?.name ?? (path.join('.') || nameOf(source));
    const gone: Row = { source, path, name, own: original, unlisted: true };
    const found = this.found.find((row) => idOf(row) === idOf(place));
    return this.find(place) ?? found ?? { ...(this.findAddable(place) ?? gone), parent };
  }
}

export const newRow = (collection: ListedCollection, name: string, steps?: string[]): Row => ({
  source: collection.source,
  ...collection.create(name, steps),
  unlisted: true,
});
