import { IS_COMPACT } from '../../formats/compact.ts';
import { idOf } from '../../formats/override.ts';
import { patternsOf } from '../../formats/query.ts';
import type { Row } from '../../places/model.ts';
import type { Edits } from './edits.ts';
import type { PageModel } from './page-model.ts';
import { bySource, type Section } from './sections.ts';

/** A list of up to this many rows is drawn whole, for find-in-page and screen readers. */
const SHORT_LIST = 60;

export interface Filter {
  query?: string;
  onlyOverridden?: boolean;
}

export interface DrawnSection extends Section {
  /** How many rows the earlier sections have. */
  start: number;
  isWhole: boolean;
}

/** Puts the sections in another order, or folds some. */
export type Arrange = (sections: Section[], list: ListView) => Section[];

/** Which rows the tester sees, and the list's scroll position and focus. */
export class ListView {
  query = '';
  onlyOverridden = false;
  /** The menu takes the list's place. */
  isMenuOpen = false;
  /** Where there is room, the menu lies beside the list instead. */
  isWide = false;
  isSideOpen = true;
  /** Enough rows to fill the view. More are drawn as the tester scrolls. */
  firstRows = 18;
  #moreRows = 0;
  scrollTop = 0;
  /** The next drawing must scroll to the top, because the filter has changed. */
  goesToTop = false;
  currentRow?: string;
  expandedRow?: string;
  /** The ids of the flags that are edited as text, and of the secrets that are shown. */
  asText = new Set<string>();
  revealed = new Set<string>();

  constructor(
    readonly page: PageModel,
    private readonly edits: Edits,
    private readonly arrange?: Arrange,
  ) {}

  get isFiltered(): boolean {
    return this.onlyOverridden || !!this.query.trim();
  }

  /** Closes the menu, and shows the list from its top. */
  show({ query = '', onlyOverridden = false }: Filter = {}): void {
    this.isMenuOpen = false;
    this.query = query;
    this.onlyOverridden = onlyOverridden;
    this.#moreRows = 0;
    this.goesToTop ||= this.scrollTop > 0;
    this.scrollTop = 0;
  }

  /** The rows that pass the filter. Flags that the app lacks come first. */
  sections(): Section[] {
    const { catalog } = this.page;
    const { staged, drafts } = this.edits;
    const unlisted = new Map<string, Row>();
    for (const row of catalog.overridden) if (row.unlisted) unlisted.set(idOf(row), row);
    // A staged edit always has a row, even if the page no longer has its flag.
    for (const [id, { row }] of [...drafts, ...staged])
      if (!catalog.shows(row)) unlisted.set(id, row);

    const patterns = patternsOf(this.query);
    // A dotted query also matches paths, since the row for `Auth.Enabled` is named just `Auth`.
    const isPath = !IS_COMPACT && this.query.includes('.');
    const passes = (row: Row): boolean =>
      patterns.every(
        (pattern) =>
          pattern.test(row.name) ||
          pattern.test(row.description ?? '') ||
          (isPath && pattern.test(row.path.join('.'))),
      ) &&
      (!this.onlyOverridden || this.isMarked(row));
    const all = unlisted.size ? [...unlisted.values(), ...catalog.rows] : catalog.rows;
    const rows = !IS_COMPACT && catalog.found.length ? all.concat(catalog.found) : all;
    return this.sectionsOf(this.isFiltered ? rows.filter(passes) : rows);
  }

  /** The part of the list that is drawn, and how many rows there are in all. */
  drawn(): { sections: DrawnSection[]; count: number; hasMore: boolean } {
    const all = this.sections();
    const count = all.reduce((sum, { rows }) => sum + rows.length, 0);
    const limit = count > SHORT_LIST ? this.firstRows + this.#moreRows : Infinity;
    let end = 0;
    const sections = all.flatMap((section) => {
      const start = end;
      end += section.rows.length;
      const rows = section.rows.slice(0, limit - start);
      return start < limit ? { ...section, start, rows, isWhole: end <= limit } : [];
    });
    return { sections, count, hasMore: count > limit };
  }

  drawMore(): void {
    this.#moreRows += Math.max(50, Math.floor(this.#moreRows / 2));
  }

  /** Returns whether the tester has scrolled near the last drawn row. */
  noteScroll({ scrollTop, scrollHeight, clientHeight }: Element): boolean {
    this.scrollTop = scrollTop;
    return scrollTop + clientHeight * 2 > scrollHeight;
  }

  /** One row is in the tab order; the arrow keys lead to the rest. */
  currentAmong(sections: Section[]): Row | undefined {
    const rows = sections.flatMap((section) => section.rows);
    return rows.find((row) => idOf(row) === this.currentRow) ?? rows[0];
  }

  get noMatch(): string {
    const next = this.onlyOverridden ? 'Press Overridden to see them all' : 'Try part of the name';
    return `No flags match the filter. ${next}.`;
  }

  sectionsOf(rows: Row[]): Section[] {
    const sections = bySource(rows);
    return (!IS_COMPACT && this.arrange?.(sections, this)) || sections;
  }

  isMarked = (row: Row): boolean =>
    [this.page.applied, this.edits.staged, this.edits.drafts].some((marks) => marks.has(idOf(row)));
}
