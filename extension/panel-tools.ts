import type { Snapshot } from '../shared/store/snapshot.ts';
import type { Tool } from '../shared/ui/edition.ts';

const LEAST_ROW_HEIGHT = 24;
const WIDE = 860;

/** The panel draws enough rows to fill its height, and when wide has the menu beside the list. */
export const fitWindow: Tool = {
  start({ list, page, draw, win }) {
    function adapt(): void {
      list.firstRows = Math.max(list.firstRows, Math.ceil(win.innerHeight / LEAST_ROW_HEIGHT));
      list.isWide = win.innerWidth >= WIDE;
      if (list.isWide) list.isMenuOpen = false;
      if (page.snapshot) draw();
    }
    win.addEventListener('resize', adapt);
    adapt();
  },
};

/** The panel outlives a page. Its message stays through a reload, and goes when another page loads. */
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
