import { builtIn } from './built-ins.ts';
import type { PageWindow } from './hook.ts';

/** The URLs fetched so far, from the resource timings, which need no hook. */
export const fetchedUrls = (win: PageWindow): URL[] =>
  (builtIn(win, 'performance').getEntriesByType('resource') as PerformanceResourceTiming[])
    .filter(({ initiatorType }) => initiatorType === 'fetch' || initiatorType === 'xmlhttprequest')
    .map(({ name }) => new URL(name));
