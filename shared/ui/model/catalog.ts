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

export interface Home extends Collection, FlagAddress {}

/** The flags that a page offers. */
export class Catalog {
  rows: Row[] = [];
  /** Where a new flag can go. */
  homes: Home[] = [];
  passedOver: { source: Source; reason: string }[] = [];
  #superseded: Row[] = [];
  /** Made on demand: most visits never look a flag up. */
  #byId?: Map<string, Row>;
  #homesById?: Map<string, Home[]>;

  constructor({ readings, record }: Page, kinds: SourceKind[]) {
    // Flags that are a whole key or global each are shown together, last.
    const loners: Row[] = [];
    const overridden = new Set(record.overrides.map(idOf));
    for (const reading of readings) {
      const { source, problem } = reading;
      const kind = kindOf(kinds, source) as SourceKind;
      try {
        if (problem) throw Error(problem);
        const { flags, collections } = kind.list(source, ownOf(kind, reading, record), record);
        for (const row of flags as Row[]) {
          row.source = source;
          if (row.isSuperseded && !overridden.has(idOf(row))) this.#superseded.push(row);
          else (row.path.length ? this.rows : loners).push(row);
        }
        for (const collection of collections) this.homes.push({ ...collection, source });
      } catch (error) {
        this.passedOver.push({ source, reason: (error as Error).message });
      }
    }
    this.rows = this.rows.concat(loners);
  }

  find(address: FlagAddress): Row | undefined {
    this.#byId ??= new Map([
      ...this.#superseded.map((row): [string, Row] => [idOf(row), { ...row, unlisted: true }]),
      ...this.rows.map((row): [string, Row] => [idOf(row), row]),
    ]);
    return this.#byId.get(idOf(address));
  }

  /** The flag as it would be if added, where the page has a place for it. */
  findPlace(address: FlagAddress): Row | undefined {
    const { source, path } = address;
    this.#homesById ??= groupBy(this.homes, idOf);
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
