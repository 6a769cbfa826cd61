import { builtIn } from '../../page/built-ins.ts';
import type { PageWindow } from '../../page/hook.ts';

/** What the page has fetched so far, as its resource timings tell with no hook. */
export const fetchedUrls = (win: PageWindow): URL[] =>
  (builtIn(win, 'performance').getEntriesByType('resource') as PerformanceResourceTiming[])
    .filter(({ initiatorType }) => initiatorType === 'fetch' || initiatorType === 'xmlhttprequest')
    .map(({ name }) => new URL(name));
