/** The overrides that the hook has written into entries, so that none outlives a reset in another tab. */
import { groupBy } from '../../formats/edit.ts';
import { idOf, type Override } from '../../formats/override.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import { prefixOf, type Source } from '../../formats/source.ts';
import { parseRecord, printRecord, RECORD_KEY } from '../../formats/stored/record.ts';
import type { PageWindow } from '../../page/hook.ts';
import { commit } from '../../page/transaction.ts';
import { entryWrite, readEntry } from './entries.ts';

export const isPerTab = (source: Source): boolean => prefixOf(source) === 'sessionStorage';

export class Written {
  /** Those in localStorage. The others are in the tab's copy of the record, which outlasts a load. */
  #shared: Override[] = [];

  constructor(private readonly win: PageWindow) {}

  all(): Override[] {
    return [...this.#shared, ...parseRecord(this.win.sessionStorage.getItem(RECORD_KEY)).overrides];
  }

  note(source: Source, overrides: Override[]): void {
    this.#keep([...this.all().filter((one) => one.source !== source), ...overrides]);
  }

  /** A busy tab goes on writing overrides after their reset, and no other can reach its sessionStorage. */
  takeOutAllBut(standing: Override[]): void {
    const values = new Map(standing.map((override) => [idOf(override), override.value]));
    const isOver = (override: Override): boolean => values.get(idOf(override)) !== override.value;
    const all = this.all();
    for (const [source, over] of groupBy(all.filter(isOver), (override) => override.source)) {
      const own = undoOverrides(readEntry(this.win, source).seen, over);
      commit([entryWrite(this.win, source, own)]);
    }
    if (all.some(isOver)) this.#keep(all.filter((override) => !isOver(override)));
  }

  #keep(overrides: Override[]): void {
    this.#shared = overrides.filter(({ source }) => !isPerTab(source));
    const copy = {
      ...parseRecord(null),
      overrides: overrides.filter(({ source }) => isPerTab(source)),
    };
    commit([{ keeper: this.win.sessionStorage, key: RECORD_KEY, text: printRecord(copy) }]);
  }
}
