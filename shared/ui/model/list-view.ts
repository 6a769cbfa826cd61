import { idOf } from '../../formats/override.ts';
import type { Row } from './catalog.ts';
import type { Edits } from './edits.ts';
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

  constructor(
    private readonly survey: Survey,
    private readonly edits: Edits,
  ) {}

  /** Closes the menu, and shows the list from its top. */
  show({ query = '', onlyOverridden = false }: Filter = {}): void {
    this.isMenuOpen = false;
    this.query = query;
    this.onlyOverridden = onlyOverridden;
    this.drawn = FIRST_ROWS;
  }

  /** The rows that pass the filter. Those that the app lacks come first. */
  rows(): Row[] {
    const { catalog, applied } = this.survey;
    const { staged, drafts } = this.edits;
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
    const isMarked = (id: string): boolean => staged.has(id) || applied.has(id) || drafts.has(id);
    return this.onlyOverridden ? rows.filter((row) => isMarked(idOf(row))) : rows;
  }
}
