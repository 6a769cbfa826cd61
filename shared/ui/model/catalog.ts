import { groupBy } from '../../formats/edit.ts';
import type { Collection } from '../../formats/flag.ts';
import { type FlagAddress, idOf, type Override } from '../../formats/override.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { ownOf, type SourceKind } from '../../sources/kind.ts';
import { kindOf } from '../../sources/kinds.ts';
import type { Page } from '../../store/page.ts';
import { rank, type Section } from './ranking.ts';
import type { Row } from './row.ts';

export interface Home extends Collection, FlagAddress {
  isSuperseded?: boolean;
  /** The app asked for it. */
  isMissed?: boolean;
}

/** How unlikely it is that the app reads a flag from there. */
function doubtOf({ isBlank, isMissed, isSetting }: Home): number {
  if (isBlank) return isMissed ? 1 : 3;
  return isSetting ? 2 : 0;
}

/** The flags that a page offers. */
export class Catalog {
  rows: Row[] = [];
  sections: Section[];
  /** Where a new flag can go, the likeliest first. */
  homes: Home[] = [];
  passedOver: { source: Source; reason: string }[] = [];
  /** What the page shows of flags that cannot be listed yet. */
  hints: string[] = [];
  #superseded: Row[] = [];
  #places: Home[] = [];
  /** Made on demand: most visits never look a flag up. */
  #byId?: Map<string, Row>;
  #homesById?: Map<string, Home[]>;

  constructor(page: Page, kinds: SourceKind[]) {
    const { readings, record } = page;
    const listed: Row[] = [];
    for (const reading of readings) {
      const { source, problem, hint, supersededBy, isMissed } = reading;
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
          this.#places.push({ ...collection, source, isMissed, isSuperseded: !!supersededBy });
      } catch (error) {
        if (!supersededBy) this.passedOver.push({ source, reason: (error as Error).message });
      }
    }

    // Each flag keeps one row: the one that has an override, or else the one that works.
    const doubles = new Set(kinds.flatMap((kind) => kind.doubles?.(listed, page) ?? []));
    const overridden = new Set(record.overrides.map(idOf));
    // Flags that are a whole key or global each are shown together, last.
    const loners: Row[] = [];
    for (const row of listed) {
      const isHidden = (row.isSuperseded || doubles.has(row)) && !overridden.has(idOf(row));
      if (isHidden) this.#superseded.push({ ...row, unlisted: true });
      else (row.path.length ? this.rows : loners).push(row);
    }
    this.rows = this.rows.concat(loners);
    this.sections = rank(this.rows);
    this.homes = this.#places
      .filter((home) => !home.isSuperseded)
      .sort((a, b) => doubtOf(a) - doubtOf(b));
  }

  find(address: FlagAddress): Row | undefined {
    this.#byId ??= new Map([...this.#superseded, ...this.rows].map((row) => [idOf(row), row]));
    return this.#byId.get(idOf(address));
  }

  /** The flag as it would be if added, where the page has a place for it. */
  findPlace(address: FlagAddress): Row | undefined {
    const { source, path } = address;
    if (!path.length)
      return this.homes
        .map((home) => newRow(home, nameOf(source)))
        .find((row) => idOf(row) === idOf(address));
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
  source: home.source,
  ...home.create(name),
  unlisted: true,
});
