import type { Tool } from '../shared/ui/edition.ts';

const LEAST_ROW_HEIGHT = 24;
const WIDE = 860;

/** The panel draws enough rows to fill its height, and when wide has the menu beside the list. */
export const fitWindow: Tool = {
  start({ list, survey, draw, win }) {
    function adapt(): void {
      list.firstRows = Math.max(list.firstRows, Math.ceil(win.innerHeight / LEAST_ROW_HEIGHT));
      list.isWide = win.innerWidth >= WIDE;
      if (list.isWide) list.isMenuOpen = false;
      if (survey.page) draw();
    }
    win.addEventListener('resize', adapt);
    adapt();
  },
};
