import { groupBy } from '../../formats/edit.ts';
import { messageOf } from '../../formats/errors.ts';
import { idOf, type Place, type StoredOverride } from '../../formats/override.ts';
import { nameOf } from '../../formats/source.ts';
import type { ListedCollection, PageListing, Row } from '../../places/model.ts';
import { kindOf, ownOf, type SourceKind } from '../../sources/kind.ts';
import type { Snapshot } from '../../store/snapshot.ts';

export type Join = (listing: PageListing, snapshot: Snapshot, kinds: SourceKind[]) => PageListing;

/** The flags that a page offers. */
export class Catalog {
  rows: Row[] = [];
  /** The flags that have an override, listed or not. */
  overridden: Row[];
  /** Where a new flag can go. */
  collections: ListedCollection[] = [];
  found: Row[];
  passedOver: PageListing['passedOver'] = [];
  #hidden: Row[];
  /** Made on demand: most visits never look a flag up. */
  #byId?: Map<string, Row>;
  #collectionsById?: Map<string, ListedCollection[]>;

  constructor(snapshot: Snapshot, kinds: SourceKind[], join?: Join) {
    const { readings, record, found = [] } = snapshot;
    const overrides = new Map(record.overrides.map((override) => [idOf(override), override]));
    const unlisted = new Set(overrides.values());
    const places: Row[] = [];
    for (const reading of readings) {
      const { source, problem } = reading;
      const kind = kindOf(kinds, source);
      if (!kind || (reading.hint && !reading.seen && !reading.own)) continue;
      try {
        if (problem) throw Error(problem);
        const { flags, collections } = kind.list(source, ownOf(kind, reading, record), record);
        for (const flag of flags) {
          const override = overrides.size ? overrides.get(idOf({ source, ...flag })) : undefined;
          places.push({ ...flag, source, override });
          if (override) unlisted.delete(override);
        }
        for (const collection of collections) this.collections.push({ ...collection, source });
      } catch (error) {
        this.passedOver.push({ source, reason: messageOf(error) });
      }
    }
    for (const override of unlisted) places.push({ ...this.#unlistedRow(override), override });

    const { collections, passedOver } = this;
    const apart = { rows: places, hidden: [], found, collections, passedOver };
    const { rows, hidden, ...rest } = join?.(apart, snapshot, kinds) ?? apart;
    const listed = rows.filter((row) => !row.unlisted);
    // Flags that are a whole key or global each are shown together, last.
    this.rows = listed.sort((a, b) => +!a.path.length - +!b.path.length);
    this.overridden = rows.filter((row) => row.override);
    this.#hidden = hidden;
    this.found = rest.found;
    this.collections = rest.collections;
    this.passedOver = rest.passedOver;
    this.#collectionsById = undefined;
  }

  /** A listed place, even one for which another's row stands. */
  find(place: Place): Row | undefined {
    this.#byId ??= new Map(
      [
        ...this.#hidden.flatMap((row) => (row.unlisted ? [] : { ...row, unlisted: true })),
        ...this.overridden,
        ...this.rows,
      ].map((row) => [idOf(row), row]),
    );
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

  /** A row even for a flag that is gone, so that an edit of it can be seen and discarded. */
  rowFor(place: Place & Partial<StoredOverride>): Row {
    const isIt = (row: Row): boolean => idOf(row) === idOf(place);
    return this.find(place) ?? this.found.find(isIt) ?? this.#unlistedRow(place);
  }

  #unlistedRow(place: Place & Partial<StoredOverride>): Row {
    const { source, path, parent, original = null } = place;
    const name = path.join('.') || nameOf(source);
    const gone: Row = { source, path, name, own: original, unlisted: true, isGone: true };
    return { ...(this.findAddable(place) ?? gone), parent };
  }
}

export const newRow = (collection: ListedCollection, name: string, steps?: string[]): Row => ({
  source: collection.source,
  ...collection.create(name, steps),
  unlisted: true,
});
