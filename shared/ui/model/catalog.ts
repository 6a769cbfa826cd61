import { groupBy } from '../../formats/edit.ts';
import type { Collection, Flag } from '../../formats/flag.ts';
import { type FlagAddress, idOf, type Override } from '../../formats/override.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { ownOf, type SourceKind } from '../../sources/kind.ts';
import { kindOf } from '../../sources/kinds.ts';
import type { Page } from '../../store/page.ts';

export interface Row extends Flag, FlagAddress {
  /** The app does not have this flag. */
  unlisted?: boolean;
}

export interface Home extends Collection, FlagAddress {
  isSuperseded?: boolean;
}

/** The flags that a page offers. */
export class Catalog {
  rows: Row[] = [];
  /** Where a new flag can go. */
  homes: Home[] = [];
  passedOver: { source: Source; reason: string }[] = [];
  /** What the page shows of flags that cannot be listed yet. */
  hints: string[] = [];
  #superseded: Row[] = [];
  #places: Home[] = [];
  /** Made on demand: most visits never look a flag up. */
  #byId?: Map<string, Row>;
  #homesById?: Map<string, Home[]>;

  constructor({ readings, record }: Page, kinds: SourceKind[]) {
    const listed: Row[] = [];
    for (const reading of readings) {
      const { source, problem, hint, supersededBy } = reading;
      const kind = kindOf(kinds, source) as SourceKind;
      if (hint && !supersededBy) this.hints.push(hint);
      if (hint) continue;
      try {
        if (problem) throw Error(problem);
        const { flags, collections } = kind.list(source, ownOf(kind, reading, record), record);
        for (const row of flags as Row[]) {
          row.source = source;
          if (supersededBy) row.isSuperseded = true;
          listed.push(row);
        }
        for (const collection of collections)
          this.#places.push({ ...collection, source, isSuperseded: !!supersededBy });
      } catch (error) {
        if (!supersededBy) this.passedOver.push({ source, reason: (error as Error).message });
      }
    }
    this.#sortOut(listed, { readings, record }, kinds);
    this.homes = this.#places.filter((home) => !home.isSuperseded);
  }

  /** Leaves each flag one row: the one that has an override, or else the one that works. */
  #sortOut(
    listed: Row[],
    { readings, record }: Pick<Page, 'readings' | 'record'>,
    kinds: SourceKind[],
  ): void {
    const overridden = new Set(record.overrides.map(idOf));
    const isOverridden = (row: Row): boolean => overridden.size > 0 && overridden.has(idOf(row));
    const isFetched = (row: Row): boolean =>
      !row.isSuperseded && kindOf(kinds, row.source)?.needs === 'watch';
    const fetched = new Set(
      listed.some((row) => row.isFallback) ? listed.filter(isFetched).map(({ name }) => name) : [],
    );
    const standIns = listed.filter((row) => row.isSuperseded && isOverridden(row));
    const isStoodIn = (row: Row): boolean =>
      standIns.some(
        ({ name, source }) =>
          name === row.name &&
          readings.find((one) => one.source === source)?.supersededBy === row.source,
      );

    // Flags that are a whole key or global each are shown together, last.
    const loners: Row[] = [];
    for (const row of listed) {
      const isHidden =
        row.isSuperseded || (row.isFallback && fetched.has(row.name)) || isStoodIn(row);
      if (isHidden && !isOverridden(row))
        this.#superseded.push({ ...row, isSuperseded: true, unlisted: true });
      else (row.path.length ? this.rows : loners).push(row);
    }
    this.rows = this.rows.concat(loners);
  }

  find(address: FlagAddress): Row | undefined {
    this.#byId ??= new Map([...this.#superseded, ...this.rows].map((row) => [idOf(row), row]));
    return this.#byId.get(idOf(address));
  }

  /** The flag as it would be if added, where the page has a place for it. */
  findPlace(address: FlagAddress): Row | undefined {
    const { source, path } = address;
    this.#homesById ??= groupBy(this.#places, idOf);
    // A flag lies two steps below its home if it is a record's field, and otherwise one.
    return [path.slice(0, -2), path.slice(0, -1)]
      .flatMap((above) => this.#homesById?.get(idOf({ source, path: above })) ?? [])
      .map((home) => newRow(home, path[home.path.length] ?? ''))
      .find((row) => idOf(row) === idOf(address));
  }

  /** A row even for a flag that is gone, so that its override can be seen and reset. */
  rowFor(address: FlagAddress & Partial<Override>): Row {
    const { source, path, parent, original = null } = address;
    const name = path.join('.') || nameOf(source);
    const gone: Row = { source, path, name, own: original, unlisted: true };
    return this.find(address) ?? { ...(this.findPlace(address) ?? gone), parent };
  }
}

export const newRow = (home: Home, name: string): Row => ({
  ...home.create(name),
  source: home.source,
  unlisted: true,
});
