/** The overridden collections that the app has had in this load, so that what it writes or sends can be set right. */
import type { Path } from '../../formats/edit.ts';
import type { Override } from '../../formats/override.ts';
import { readValues } from '../../formats/patch.ts';
import type { Source } from '../../formats/source.ts';
import { byHome, markOf, valueAt } from './collections.ts';

export interface Handed {
  source: Source;
  home: Path;
  /** The collection as the app got it, and the mark of its own names. */
  seen: unknown;
  mark: number;
  /** With the values that they replaced there. */
  overrides: Override[];
  /** From the network, and so newer than any copy. */
  isFetched: boolean;
}

const MAX_HANDED = 100;

export class HandedList {
  /** The likeliest to be what the app holds comes first. */
  all: Handed[] = [];

  add(
    overrides: Override[],
    own: string,
    seen: string,
    { isFetched }: { isFetched: boolean },
  ): void {
    const originals = readValues(own, overrides);
    const parents = readValues(
      own,
      overrides.map(({ path }) => ({ path: path.slice(0, -1) })),
    );
    const met = overrides.map((override, index) => ({
      ...override,
      original: originals[index] ?? null,
      madeParent: !!override.parent && parents[index] === null,
    }));
    const added = byHome(own, met).map(({ home, overrides: group }) => ({
      source: (group[0] as Override).source,
      home,
      seen: valueAt(seen, home),
      mark: markOf(valueAt(own, home)),
      overrides: group,
      isFetched,
    }));
    this.all = [...added, ...this.all]
      .sort((a, b) => +b.isFetched - +a.isFetched)
      .slice(0, MAX_HANDED);
  }
}
