import type { Snapshot } from '../shared/store/snapshot.ts';
import type { Tool } from '../shared/ui/edition.ts';

const LEAST_ROW_HEIGHT = 24;
const WIDE = 860;
/** At this height or less, `panel.css` puts a wide panel's rows in columns. */
const LOW = 480;
const LEAST_COLUMN_WIDTH = 330;

/** The panel draws enough rows to fill it, and when wide has the menu beside the list. */
export const fitWindow: Tool = {
  start({ list, page, draw, win }) {
    function adapt(): void {
      const columns = win.innerHeight > LOW ? 1 : Math.ceil(win.innerWidth / LEAST_COLUMN_WIDTH);
      const lines = Math.ceil(win.innerHeight / LEAST_ROW_HEIGHT);
      list.firstRows = Math.max(list.firstRows, lines * columns);
      list.isWide = win.innerWidth >= WIDE;
      if (list.isWide) list.isMenuOpen = false;
      if (page.snapshot) draw();
    }
    win.addEventListener('resize', adapt);
    adapt();
  },
};

/** The status line's message stays through a reload, and is cleared when another page loads. */
export const dropStaleMessage: Tool = {
  start({ page, edits, say }) {
    let last: Snapshot | undefined;
    page.onChange(() => {
      const { snapshot } = page;
      // Between two loads there is no page to read.
      if (!snapshot.loadedAt) return;
      const hasMoved = last?.url !== snapshot.url && last?.loadedAt !== snapshot.loadedAt;
      // A change of site has a message of its own, and a link's report belongs to its staged edits.
      if (hasMoved && last?.origin === snapshot.origin && !edits.staged.size) say('');
      last = snapshot;
    });
  },
};
