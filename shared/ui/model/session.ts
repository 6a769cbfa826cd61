import { type Raw, stringify } from '../../formats/json.ts';
import { idOf, type Setting } from '../../formats/override.ts';
import { isHooked, type Source } from '../../formats/source.ts';
import type { Change, Load, Page } from '../../store/page.ts';
import type { Port } from '../port.ts';
import { stageLink } from '../tools/share/receive-link.ts';
import { Catalog, type Row } from './catalog.ts';
import { type Applied, checkOverrides, NO_HOOK } from './status.ts';
import { checkFits } from './values.ts';
import { plural } from './wording.ts';

/** An edit that is not applied yet. An undefined value goes back to the app's own. */
export interface Staged {
  row: Row;
  value?: Raw;
  warning?: string;
}

/** What is in a field, which may not be a value yet. */
interface Draft {
  name: string;
  text: string;
  error?: string;
}

const FIRST_ROWS = 18;

/** The state of the open interface. The views are plain functions of it. */
export class Session {
  declare page: Page;
  declare catalog: Catalog;
  applied = new Map<string, Applied>();
  staged = new Map<string, Staged>();
  drafts = new Map<string, Draft>();
  /** Ids of the flags that are edited as text, and of the secrets that are shown. */
  asText = new Set<string>();
  revealed = new Set<string>();
  /** A link's overrides whose flags the page has not shown yet. */
  awaited: Setting[] = [];

  frame = 0;
  query = '';
  onlyOverridden = false;
  /** Rows are drawn as the tester reaches them. */
  drawn = FIRST_ROWS;
  currentRow?: string;
  expandedRow?: string;
  menuOpen = false;
  confirmingReseed = false;
  shareSecrets = false;
  message = '';
  isError = false;

  constructor(
    readonly port: Port,
    readonly draw: () => void,
  ) {}

  /** Runs what the tester asked for, shows any error that it throws, and draws the result. */
  act = async (action: () => unknown): Promise<void> => {
    this.say('');
    try {
      const pending = action();
      if (pending instanceof Promise) await pending;
    } catch (error) {
      this.say((error as Error).message, true);
    }
    this.draw();
  };

  say(message: string, isError = false): void {
    this.message = message;
    this.isError = isError;
  }

  async refresh(): Promise<void> {
    const page = await this.port.read(this.frame);
    const previous: Page | undefined = this.page;
    const isSame = previous && (page === previous || stringify(page) === stringify(previous));
    if (isSame) return;

    const isNewSite = page.origin !== previous?.origin;
    if (isNewSite) {
      this.say(this.staged.size ? 'The site changed, so the staged edits were dropped.' : '');
      this.discard();
      this.revealed.clear();
      this.frame = 0;
    }
    this.page = page;
    this.catalog = new Catalog(page);
    this.applied = checkOverrides(page);
    stageLink(this, isNewSite || page.link !== previous?.link);
    this.draw();
  }

  /** The value that the tester has chosen, staged or applied, or else the app's own. */
  chosenValue(row: Row): Raw {
    const id = idOf(row);
    const { value = row.own } = this.staged.get(id) ?? this.applied.get(id) ?? {};
    return value;
  }

  /** Throws if the value does not fit. With no value, stages a reset. */
  stage(row: Row, value?: Raw, warning?: string): void {
    const id = idOf(row);
    if (value !== undefined) checkFits(row, value);
    const wanted = value === row.own ? undefined : value;
    this.drafts.delete(id);
    if (wanted === this.applied.get(id)?.value) this.staged.delete(id);
    else this.staged.set(id, { row, value: wanted, warning });
  }

  discard(): void {
    this.staged.clear();
    this.drafts.clear();
  }

  showList(onlyOverridden: boolean, query = ''): void {
    this.menuOpen = false;
    this.query = query;
    this.onlyOverridden = onlyOverridden;
    this.drawn = FIRST_ROWS;
  }

  /** The rows that pass the filter. Those that the app lacks come first. */
  shownRows(): Row[] {
    const { catalog, staged, applied } = this;
    const unlisted = new Map<string, Row>();
    for (const [id, one] of applied) if (!catalog.find(one)) unlisted.set(id, catalog.rowFor(one));
    for (const [id, { row }] of staged)
      if (row.unlisted && !catalog.find(row)) unlisted.set(id, row);

    let rows = unlisted.size ? [...unlisted.values(), ...catalog.rows] : catalog.rows;
    for (const word of this.query.toLowerCase().match(/\S+/g) ?? []) {
      const holds = (text = ''): boolean => text.toLowerCase().includes(word);
      rows = rows.filter((row) => holds(row.name) || holds(row.description));
    }
    const isMarked = (id: string): boolean =>
      staged.has(id) || applied.has(id) || this.drafts.has(id);
    return this.onlyOverridden ? rows.filter((row) => isMarked(idOf(row))) : rows;
  }

  /** The overrides as they will be once the staged edits are applied. */
  settings(): Setting[] {
    const untouched = [...this.applied].filter(([id]) => !this.staged.has(id));
    return [...untouched.map(([, setting]) => setting), ...this.#stagedSettings()];
  }

  #stagedSettings(): Setting[] {
    return [...this.staged.values()].flatMap(({ row: { source, path, parent }, value }) =>
      value === undefined ? [] : { source, path, value, parent },
    );
  }

  hasLastingHook(): boolean {
    return this.port.bringsHook || this.page.hook === 'lasting';
  }

  /** How to load the page so that these overrides take. */
  loadFor(settings: { source: Source }[], watch = this.page.record.watch): Load {
    const needsHook =
      watch ||
      settings.some(({ source }) => isHooked(source) || this.page.hook === 'tab') ||
      (settings.length && [...this.applied.values()].some(({ reason }) => reason === NO_HOOK));
    return needsHook && !this.hasLastingHook() ? 'tab' : 'reload';
  }

  async change(change: Change, load?: Load): Promise<void> {
    try {
      await this.port.apply({ origin: this.page.origin, frame: this.frame }, change, load);
    } finally {
      if (load !== 'reload') await this.refresh();
    }
  }

  async apply(load?: Load): Promise<void> {
    for (const { name, error } of this.drafts.values()) {
      if (error) throw Error(`Nothing was applied. ${name}: ${error}`);
    }
    const count = this.staged.size;
    const drop = [...this.staged.keys()];
    // Set again, for the app may have overwritten them.
    const failed = [...this.applied].filter(([id, one]) => one.reason && !this.staged.has(id));
    const set = [...failed.map(([, one]) => one), ...this.#stagedSettings()];
    await this.change({ drop, set, undoable: count > 0, clearLink: true }, load);
    this.discard();
    if (count) this.say(`Applied ${plural(count, 'change')}.`);
  }

  /** Stores just these overrides, and loads the page. */
  async replace(set: Setting[], more: Change): Promise<void> {
    await this.change({ drop: 'all', set, ...more }, set.length ? this.loadFor(set) : 'reload');
    this.discard();
  }
}
