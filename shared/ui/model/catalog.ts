import { groupBy } from '../../formats/edit.ts';
import { findFlags } from '../../formats/find-flags.ts';
import type { Collection, Flag, Found } from '../../formats/flag.ts';
import { isMap, type JsonMap, parse, stringify } from '../../formats/json.ts';
import { suggestsConfig, suggestsFlags } from '../../formats/naming.ts';
import { type FlagAddress, idOf, type Override } from '../../formats/override.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import {
  FLAGS_ENTRY,
  isPublished,
  isStorage,
  kindOf,
  nameOf,
  type Source,
} from '../../formats/source.ts';
import { overridesOf } from '../../formats/stored/record.ts';
import type { Page, Reading } from '../../store/page.ts';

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
  /** Made on demand: most visits never look a flag up. */
  #byId?: Map<string, Row>;
  #homesById?: Map<string, Home[]>;

  constructor({ readings, record }: Page) {
    // Flags that are a whole key or global each are shown together, last.
    const loners: Row[] = [];
    for (const reading of readings) {
      const { source } = reading;
      const isAsked = record.sources.includes(source);
      const overrides = overridesOf(record, source);
      const isFilled = overrides.some(({ path }) => path.length);
      const own = isStorage(source)
        ? undoOverrides(reading.seen, overrides, record.repairs[source])
        : reading.own;
      try {
        const { flags, collections } = list({ ...reading, own }, isAsked, isFilled);
        for (const row of flags as Row[]) {
          row.source = source;
          (row.path.length ? this.rows : loners).push(row);
        }
        for (const collection of collections) this.homes.push({ ...collection, source });
      } catch (error) {
        this.passedOver.push({ source, reason: (error as Error).message });
      }
    }
    this.rows = this.rows.concat(loners);
  }

  find(address: FlagAddress): Row | undefined {
    this.#byId ??= new Map(this.rows.map((row) => [idOf(row), row]));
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

/** Throws the reason for passing over a source that looks promising. */
function list(reading: Reading, isAsked: boolean, isFilled: boolean): Found {
  const { source, seen, own = seen, problem } = reading;
  const name = nameOf(source).replace(/^http.*?\/\/[^/]*/, '');
  if (problem) throw Error(problem);
  if (own === null) {
    return {
      flags: isAsked && !isFilled ? [{ name, path: [], own, parent: '{}' }] : [],
      collections: isStorage(source) ? collectionsOf('{}') : [],
    };
  }
  if (isPublished(source)) {
    const values = Object.entries(parse(own) as JsonMap);
    // A group is shown as its flags, which are there under dotted names.
    const groups = new Set(
      values.map(([key]) => key.split('.')[0]).filter((key, at) => key !== values[at]?.[0]),
    );
    const flags = values
      .filter(([key, value]) => !(isMap(value) && groups.has(key)))
      .map(([key, value]) => ({ name: key, path: [key], own: stringify(value) }));
    return { flags, collections: [] };
  }
  if (source === FLAGS_ENTRY && own === '"[]"') {
    return { flags: [], collections: collectionsOf('[{"name":"","active":true}]') };
  }

  const isEntry = isStorage(source);
  const found = findFlags(own, name, isAsked || (!isEntry && suggestsConfig(name)));
  const isEmpty = !found.flags.length && !found.collections.length;
  // Listed whole or not at all, so that the names are those by which `<Feature>` goes.
  if (source === FLAGS_ENTRY && !isEmpty) return findFlags(own, name, true);
  if (isEmpty && (suggestsFlags(name) || kindOf(source) === 'window')) {
    throw Error('it does not look like flags. To edit it anyway, add it as a source');
  }
  return found;
}

const collectionsOf = (model: string): Collection[] => findFlags(model, '', true).collections;
