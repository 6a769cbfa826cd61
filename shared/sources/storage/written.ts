/** The overrides that the hook has written into entries, so that none outlives a reset in another tab. */

import { groupBy } from '../../formats/edit.ts';
import { idOf, type StoredOverride } from '../../formats/override.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import { prefixOf, type Source } from '../../formats/source.ts';
import { parseRecord, printRecord, RECORD_KEY } from '../../formats/stored/record.ts';
import type { Hook, PageWindow } from '../../page/hook.ts';
import { LEARNT_KEY, learntOf, overridesInTab, quietly } from '../../page/learnt.ts';
import { adopt } from '../../page/realm.ts';
import { commit } from '../../page/transaction.ts';
import { entryWrite, readEntry } from './entries.ts';

/** A sign-out in another tab removes the record only briefly. Wait this long before taking that for a reset. */
const SIGN_OUT_MS = 250;

export const isPerTab = (source: Source): boolean => prefixOf(source) === 'sessionStorage';

const byId = (all: StoredOverride[]): Map<string, StoredOverride> =>
  new Map(all.map((override) => [idOf(override), override]));

export class WrittenOverrides {
  /** The overrides in localStorage. Those in sessionStorage are in the tab's copy of the record, to outlast a load. */
  #shared: StoredOverride[] = [];

  constructor(
    private readonly win: PageWindow,
    private readonly hook: Hook,
  ) {}

  all(): StoredOverride[] {
    return [...this.#shared, ...overridesInTab(this.win)];
  }

  note(source: Source, overrides: StoredOverride[]): void {
    this.#keep([...this.all().filter((one) => one.source !== source), ...overrides]);
  }

  /** Takes up the originals that another tab has learnt, which are newer than this tab's. */
  refresh(): void {
    const learnt = learntOf(this.win, this.win.localStorage.getItem(RECORD_KEY));
    const newest = byId(learnt?.overrides ?? []);
    for (const override of this.hook.record.overrides) {
      const { original } = newest.get(idOf(override)) ?? override;
      if (prefixOf(override.source) === 'localStorage') override.original = original;
    }
  }

  /** Takes out reset overrides: this tab may have written them since, and only it can reach its sessionStorage. */
  onRecordChange(): void {
    const isGone = this.#isRecordGone();
    this.#takeOutWhatIsOver({ mustWait: isGone });
    if (isGone) this.win.setTimeout(adopt(this.win, this.#finishReset), SIGN_OUT_MS);
  }

  /** Forgets the overrides, or a page restored much later could take a new value of the app's for one, and undo it. */
  onLeave = (): void => {
    this.#finishReset();
    this.#shared = [];
  };

  #finishReset = (): void =>
    quietly(this.hook, () => {
      if (!this.#isRecordGone()) return;
      this.#takeOutWhatIsOver({ mustWait: false });
      // This tab may have learnt something while another was resetting.
      this.win.localStorage.removeItem(LEARNT_KEY);
    });

  #isRecordGone(): boolean {
    return this.win.localStorage.getItem(RECORD_KEY) === null;
  }

  #takeOutWhatIsOver({ mustWait }: { mustWait: boolean }): void {
    const standing = byId(this.hook.record.overrides);
    const kept: StoredOverride[] = [];
    const over: StoredOverride[] = [];
    for (const one of this.all()) {
      const present = standing.get(idOf(one));
      if (present?.value === one.value) kept.push(isPerTab(one.source) ? one : present);
      else over.push(one);
    }
    for (const [source, overrides] of groupBy(over, (one) => one.source)) {
      const { seen } = readEntry(this.win, source);
      const own = undoOverrides(seen, overrides);
      if (own !== seen && mustWait && !isPerTab(source)) kept.push(...overrides);
      else commit([entryWrite(this.win, source, own)]);
    }
    this.#keep(kept);
  }

  #keep(overrides: StoredOverride[]): void {
    this.#shared = overrides.filter(({ source }) => !isPerTab(source));
    const copy = {
      ...parseRecord(null),
      overrides: overrides.filter(({ source }) => isPerTab(source)),
    };
    commit([{ store: this.win.sessionStorage, key: RECORD_KEY, text: printRecord(copy) }]);
  }
}
