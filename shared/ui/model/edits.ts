import { IS_COMPACT } from '../../formats/compact.ts';
import type { Raw } from '../../formats/json.ts';
import { idOf, type Override } from '../../formats/override.ts';
import type { KeptEdits } from '../../formats/stored/view.ts';
import type { Row, Ticks } from '../../places/model.ts';
import type { Change, Load } from '../../store/snapshot.ts';
import type { PageModel } from './page-model.ts';
import { checkFits } from './values.ts';

/** An edit that is not applied yet. An undefined value goes back to the app's own. */
export interface StagedOverride {
  row: Row;
  value?: Raw;
  warning?: string;
  /** The link, file or preset that the edit came from. */
  from?: string;
  /** The override by name behind this edit, kept while a better match for the name may still load. */
  byName?: Override;
  /** The edit was staged on another page, so it stays even if it equals this page's own value. */
  isKept?: boolean;
  /** Carries over `Override.skipsRecords` from a preset. */
  skipsRecords?: boolean;
}

/** The text in a row's field, which may not be a valid value yet. */
interface Draft {
  row: Row;
  text: string;
  error?: string;
}

/** What the tester has changed and not applied yet, by the flags' ids. */
export class Edits {
  staged = new Map<string, StagedOverride>();
  drafts = new Map<string, Draft>();
  ticks = new Map<string, Ticks>();
  /** Overrides whose flags the page lacks so far. `awaitedFrom` names their link, file or preset. */
  awaited: Override[] = [];
  awaitedFrom = '';
  /** The edits of the sites and frames that are not shown. */
  aside: KeptEdits[] = [];

  constructor(private readonly page: PageModel) {}

  get isEmpty(): boolean {
    return !this.staged.size && !this.awaited.length && !this.unfinished;
  }

  /** A field whose text is no value yet, such as a list that is half typed. */
  get unfinished(): Draft | undefined {
    return [...this.drafts.values()].find(({ error }) => error);
  }

  /** The value that the tester has chosen, staged or applied, or else the app's own. */
  chosenValue(row: Row): Raw {
    const id = idOf(row);
    const { value = row.own } = this.staged.get(id) ?? this.page.applied.get(id) ?? {};
    return value;
  }

  /** Throws if the value does not fit. With no value, stages a reset. */
  stage(row: Row, value?: Raw, notes?: Omit<StagedOverride, 'row' | 'value'>): void {
    const id = idOf(row);
    // An override of a source that this edition lacks is left whole, and its row says so.
    if (!this.page.kindOf(row.source)) return;
    if (value !== undefined) checkFits(row, value);
    // For a flag with variants the own value is only a default, so choosing it is an override too.
    const wanted = value === row.own && !row.variants && !notes?.isKept ? undefined : value;
    this.drafts.delete(id);
    if (value === undefined) this.ticks.delete(id);
    const isMoved = wanted !== undefined && this.ticks.has(id);
    if (wanted === this.page.applied.get(id)?.value && !isMoved) this.staged.delete(id);
    else this.staged.set(id, { ...notes, row, value: wanted });
  }

  /** Copies a saved or shared override's ticks to the row, for the next value that is staged. */
  tickAsIn(row: Row, { places, left, isEverywhere }: Ticks): void {
    if (places || isEverywhere) this.ticks.set(idOf(row), { places, left, isEverywhere });
  }

  discard(): void {
    this.staged.clear();
    this.drafts.clear();
    this.ticks.clear();
    this.awaited = [];
  }

  /** The overrides as they will be once the staged edits are applied. */
  overrides(): Override[] {
    const untouched = [...this.page.applied.values()].filter((one) => !this.staged.has(idOf(one)));
    return [...untouched, ...this.#stagedOverrides()];
  }

  #stagedOverrides(): Override[] {
    return [...this.staged].flatMap(([id, { row, value, skipsRecords }]) => {
      if (value === undefined) return [];
      const override = this.page.overrideOf(row, value, this.ticks.get(id));
      return !IS_COMPACT && skipsRecords ? { ...override, skipsRecords } : override;
    });
  }

  /** Returns how many edits were applied. */
  async apply(load?: Load): Promise<number> {
    const { unfinished } = this;
    if (unfinished) throw Error(`Nothing was applied. ${unfinished.row.name}: ${unfinished.error}`);
    if (!IS_COMPACT && this.staged.size) {
      // The page may have loaded another place of a staged flag since the last snapshot.
      await this.page.refresh();
      if (!this.staged.size) throw Error('The page has changed, so nothing was applied.');
    }
    const drop = [...this.staged.keys()];
    // Write failed overrides again, since the app may have overwritten them.
    const failed = [...this.page.applied.values()].filter(
      (one) => one.status === 'failed' && !this.staged.has(idOf(one)),
    );
    const set = [...failed, ...this.#stagedOverrides()];
    await this.#store({ drop, set, undoable: drop.length > 0, clearLink: true }, load);
    return drop.length;
  }

  /** Clears the staged edits first, so that the next snapshot or a new tab does not find them still staged. */
  async #store(change: Change, load?: Load): Promise<void> {
    const { staged, drafts, ticks } = this;
    Object.assign(this, { staged: new Map(), drafts: new Map(), ticks: new Map() });
    try {
      await this.page.change(change, load);
    } catch (error) {
      Object.assign(this, { staged, drafts, ticks });
      throw error;
    }
  }

  /** Replaces all overrides with `set`, and loads the page. */
  async replace(set: Override[], more: Change): Promise<void> {
    const load = set.length ? this.page.loadFor(set) : 'reload';
    this.awaited = [];
    await this.#store({ drop: 'all', set, ...more }, load);
  }
}
