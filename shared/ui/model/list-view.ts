import { idOf } from '../../formats/override.ts';
import type { Edits } from './edits.ts';
import type { Row } from './row.ts';
import { bySource, type Section } from './sections.ts';
import type { Survey } from './survey.ts';

const FIRST_ROWS = 18;

export interface Filter {
  query?: string;
  onlyOverridden?: boolean;
}

/** Puts the sections in another order, or folds some. */
export type Arrange = (sections: Section[], list: ListView) => Section[];

/** Which rows the tester sees, and where they stand among them. */
export class ListView {
  query = '';
  onlyOverridden = false;
  /** The menu takes the list's place. */
  isMenuOpen = false;
  /** Rows are drawn as the tester reaches them. */
  drawn = FIRST_ROWS;
  currentRow?: string;
  expandedRow?: string;
  /** The ids of the flags that are edited as text, and of the secrets that are shown. */
  asText = new Set<string>();
  revealed = new Set<string>();
  /** The folds that the tester has opened or closed, by any key. */
  toggledFolds = new Set<string>();

  constructor(
    private readonly survey: Survey,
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
    this.drawn = FIRST_ROWS;
  }

  /** What passes the filter. What the app lacks comes first. */
  sections(): Section[] {
    const { catalog, applied } = this.survey;
    const { staged } = this.edits;
    const unlisted = new Map<string, Row>();
    for (const [id, one] of applied) if (!catalog.find(one)) unlisted.set(id, catalog.rowFor(one));
    for (const [id, { row }] of staged) {
      if (row.unlisted && catalog.rowFor(row).unlisted) unlisted.set(id, row);
    }

    let rows = unlisted.size ? [...unlisted.values(), ...catalog.rows] : catalog.rows;
    for (const word of this.query.toLowerCase().match(/\S+/g) ?? []) {
      const holds = (text = ''): boolean => text.toLowerCase().includes(word);
      rows = rows.filter((row) => holds(row.name) || holds(row.description));
    }
    return this.sectionsOf(this.onlyOverridden ? rows.filter(this.isMarked) : rows);
  }

  sectionsOf(rows: Row[]): Section[] {
    const sections = bySource(rows);
    return this.arrange?.(sections, this) ?? sections;
  }

  isMarked = (row: Row): boolean =>
    [this.survey.applied, this.edits.staged, this.edits.drafts].some((marks) =>
      marks.has(idOf(row)),
    );

  rows(): Row[] {
    return this.sections().flatMap(({ rows }) => rows);
  }
}
