import { idOf } from '../../formats/override.ts';
import type { Edits } from './edits.ts';
import { rank, type Section } from './ranking.ts';
import type { Row } from './row.ts';
import type { Survey } from './survey.ts';

const FIRST_ROWS = 18;

export interface Filter {
  query?: string;
  onlyOverridden?: boolean;
}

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
  /** The keys of the sections that the tester has folded, and of those whose settings are unfolded. */
  folded = new Set<string>();
  unfolded = new Set<string>();

  constructor(
    private readonly survey: Survey,
    private readonly edits: Edits,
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

  /** What passes the filter, which sees into every fold. What the app lacks comes first. */
  sections(): Section[] {
    const { catalog, applied } = this.survey;
    const { staged, drafts } = this.edits;
    const unlisted = new Map<string, Row>();
    for (const [id, one] of applied) if (!catalog.find(one)) unlisted.set(id, catalog.rowFor(one));
    for (const [id, { row }] of staged) {
      if (row.unlisted && catalog.rowFor(row).unlisted) unlisted.set(id, row);
    }

    const words = this.query.toLowerCase().match(/\S+/g) ?? [];
    const isMarked = (row: Row): boolean =>
      [staged, applied, drafts].some((marks) => marks.has(idOf(row)));
    const passes = (row: Row): boolean =>
      words.every(
        (word) =>
          row.name.toLowerCase().includes(word) || row.description?.toLowerCase().includes(word),
      ) &&
      (!this.onlyOverridden || isMarked(row));

    const all = unlisted.size ? rank([...unlisted.values(), ...catalog.rows]) : catalog.sections;
    return all.flatMap(({ key, rows, settings }): Section | [] => {
      if (this.isFiltered) {
        const passed = rows.concat(settings).filter(passes);
        return passed.length ? { key, rows: passed, settings: [] } : [];
      }
      if (this.folded.has(key)) return { key, rows: [], settings: [] };
      return {
        key,
        rows: rows.concat(this.unfolded.has(key) ? settings : settings.filter(isMarked)),
        settings,
      };
    });
  }

  rows(): Row[] {
    return this.sections().flatMap(({ rows }) => rows);
  }
}
