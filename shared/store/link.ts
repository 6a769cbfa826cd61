/** The shared link that a page was opened with. */

import { IS_COMPACT } from '../formats/compact.ts';
import { asList } from '../formats/json.ts';
import { findLinkText, withoutLink } from '../formats/stored/link.ts';
import { tabView } from '../formats/stored/view.ts';
import { builtIn } from '../page/built-ins.ts';
import type { PageWindow } from '../page/hook.ts';

/** Not every browser has the Navigation API. */
const historyOf = (win: PageWindow): Navigation | undefined => win.navigation;

/** A router or a sign-in may have dropped the fragment before the tester opens Flaglet. */
export function findLink(win: PageWindow): string | undefined {
  const { spentLinks, arrivalLink } = tabView(win);
  const performance = builtIn(win, 'performance');
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const isSpent = (mark: unknown): boolean => asList(spentLinks).includes(mark);
  if (!IS_COMPACT && isSpent(historyOf(win)?.currentEntry?.id)) return undefined;
  const arrivedAt =
    visit?.type === 'navigate' && !isSpent(performance.timeOrigin) ? visit.name : '';
  return findLinkText(win.location.href) ?? findLinkText(arrivedAt) ?? arrivalLink;
}

/** Forgets the link for good, even after Back. The same link pasted again counts as new. */
export function clearLink(win: PageWindow): void {
  const { history, location } = win;
  if (findLink(win) === undefined) return;
  const url = withoutLink(location.href);
  if (url !== location.href) history.replaceState(history.state, '', url);
  const entries = IS_COMPACT
    ? []
    : (historyOf(win)?.entries?.() ?? []).filter(({ url }) => findLinkText(`${url}`));
  const spentLinks = [builtIn(win, 'performance').timeOrigin, ...entries.map(({ id }) => id)];
  tabView(win, { spentLinks, arrivalLink: undefined });
}
