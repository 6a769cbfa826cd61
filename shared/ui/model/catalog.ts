import { IS_COMPACT } from '../../formats/compact.ts';
import { groupBy, type Path } from '../../formats/edit.ts';
import { messageOf } from '../../formats/errors.ts';
import type { Collection } from '../../formats/flag.ts';
import type { Raw } from '../../formats/json.ts';
import { idOf, type Place, type StoredOverride } from '../../formats/override.ts';
import { isIdStep, withoutIdChecks } from '../../formats/shapes/ids.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import type { OverridesRecord } from '../../formats/stored/record.ts';
import { type ListedCollection, namingIn, type PageListing, type Row } from '../../places/model.ts';
import { recordFinder } from '../../places/records.ts';
import { kindOf, ownOf, type SourceKind } from '../../sources/kind.ts';
import type { Snapshot } from '../../store/snapshot.ts';

export type Join = (
  listing: PageListing,
  snapshot: Snapshot,
  kinds: SourceKind[],
  owns: Map<Source, Raw>,
) => PageListing;

/** The flags that a page offers. */
export class Catalog {
  rows: Row[] = [];
  /** The flags that have an override, listed or not. */
  overridden: Row[];
  /** Where a new flag can go. */
  collections: ListedCollection[] = [];
  /** Values that no source lists, but that a search has found or the tester has pinned. */
  found: Row[] = [];
  passedOver: PageListing['passedOver'] = [];
  /** Places with no row that links and presets may still name, such as a joined flag's second place. */
  #hidden: Row[] = [];
  #hiddenCollections: ListedCollection[] = [];
  /** Made on demand: most visits never look a flag up. */
  #byId?: Map<string, Row>;
  #collectionsById?: Map<string, ListedCollection[]>;

  constructor(snapshot: Snapshot, kinds: SourceKind[], join?: Join) {
    const { readings, record, found = [] } = snapshot;
    const overrides = new Map(record.overrides.map((override) => [idOf(override), override]));
    const owns = new Map<Source, Raw>();
    for (const reading of readings) {
      const { source, problem } = reading;
      const kind = kindOf(kinds, source);
      if (!kind || (reading.hint && !reading.seen && !reading.own)) continue;
      try {
        if (problem) throw Error(problem);
        const own = ownOf(kind, reading, record);
        this.#add(kind, source, own, record, overrides);
        owns.set(source, own);
      } catch (error) {
        this.passedOver.push({ source, reason: messageOf(error) });
      }
    }
    const listed = new Set(this.rows.map(({ override }) => override));
    for (const override of record.overrides)
      if (!listed.has(override)) this.rows.push({ ...this.#unlistedRow(override), override });

    if (!IS_COMPACT && join) {
      const { rows, collections, passedOver } = this;
      const apart = { rows, hidden: [], found, collections, passedOver };
      const { hidden, ...joined } = join(apart, snapshot, kinds, owns);
      Object.assign(this, joined);
      this.#hidden = this.#hidden.concat(hidden);
      this.#collectionsById = undefined;
    }
    this.overridden = this.rows.filter((row) => row.override);
    // Flags that are a whole storage key or global, such as `feature:promo`, are shown together, last.
    this.rows = this.rows
      .filter((row) => !row.unlisted)
      .sort((a, b) => +!a.path.length - +!b.path.length);
  }

  /** A path into a particular record gets its id, such as `(id=7)`, unless the path without the id is overridden. */
  #add(
    kind: SourceKind,
    source: Source,
    own: Raw,
    record: OverridesRecord,
    overrides: Map<string, StoredOverride>,
  ): void {
    const { flags, collections } = kind.list(source, own, record);
    const inRecord = recordFinder(kind.holdsOnlyFlags ? null : own, namingIn(kind, source));
    const anySource = (!IS_COMPACT && kind.inAnyRecord?.(source)) || source;
    const overrideAt = (path: Path): StoredOverride | undefined =>
      overrides.size ? overrides.get(idOf({ source, path })) : undefined;
    for (const flag of flags) {
      const path = overrideAt(flag.path) ? flag.path : inRecord(flag.path);
      const isParticular = path !== flag.path || source !== anySource;
      const inAnyRecord = isParticular ? { ...flag, source: anySource } : undefined;
      this.rows.push({ ...flag, source, path, inAnyRecord, override: overrideAt(path) });
      if (inAnyRecord) this.#hidden.push(inAnyRecord);
    }
    for (const collection of collections) {
      const create: Collection['create'] = (...args) => {
        const flag = collection.create(...args);
        return { ...flag, path: inRecord(flag.path) };
      };
      const path = inRecord([...collection.path, '']).slice(0, -1);
      this.collections.push({ ...collection, source, path, create });
      if (path.some(isIdStep) || source !== anySource)
        this.#hiddenCollections.push(
          { ...collection, source: anySource },
          { ...collection, source },
        );
    }
  }

  /** Finds any listed place, even one that was joined into another place's row. */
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
    // `rowFor` would index the whole catalog, which is needless for a row that came from `rows`.
    return (!this.#byId && this.rows.includes(row)) || !this.rowFor(row).unlisted;
  }

  /** The row that a missing flag would have once added, if the page has a collection for it. */
  findAddable(place: Place): Row | undefined {
    const { source, path } = place;
    this.#collectionsById ??= groupBy([...this.collections, ...this.#hiddenCollections], idOf);
    // A flag is one step below its collection, or two for a record's field (`promo.active`) or in a new group.
    const near = [-2, -1].flatMap(
      (steps) => this.#collectionsById?.get(idOf({ source, path: path.slice(0, steps) })) ?? [],
    );
    // A key such as `feature:promo` has no parent, so its collection is found among the other `feature:*` keys.
    const stepsIn = ({ path: { length } }: ListedCollection): string[][] =>
      IS_COMPACT || path.length
        ? [path.slice(length, length + 1), path.slice(length)]
        : [[nameOf(source)]];
    return (IS_COMPACT || path.length ? near : this.collections)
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
    const hit = IS_COMPACT ? undefined : this.found.find(isIt);
    return this.find(place) ?? hit ?? this.#unlistedRow(place);
  }

  #unlistedRow(place: Place & Partial<StoredOverride>): Row {
    const { source, path, parent, original = null } = place;
    const name = withoutIdChecks(path).join('.') || nameOf(source);
    const gone: Row = { source, path, name, own: original, unlisted: true, isGone: true };
    return { ...(this.findAddable(place) ?? gone), parent };
  }
}

export const newRow = (collection: ListedCollection, name: string, steps?: string[]): Row => ({
  source: collection.source,
  ...collection.create(name, steps),
  unlisted: true,
});
