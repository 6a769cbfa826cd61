import { builtIn } from './built-ins.ts';
import type { PageWindow } from './hook.ts';

/** What the page has fetched so far, as its resource timings tell with no hook. */
export const fetchedUrls = (win: PageWindow): URL[] =>
  (builtIn(win, 'performance').getEntriesByType('resource') as PerformanceResourceTiming[])
    .filter(({ initiatorType }) => initiatorType === 'fetch' || initiatorType === 'xmlhttprequest')
    .map(({ name }) => new URL(name));
