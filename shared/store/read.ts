import { findPayload } from '../formats/stored/link.ts';
import { type OverridesRecord, parseRecord } from '../formats/stored/record.ts';
import type { ShelfName } from '../formats/stored/shelf.ts';
import { readGlobals } from '../sources/globals/read.ts';
import { findHook, type Hook, type PageWindow } from '../sources/hook.ts';
import { readPublished } from '../sources/published/read.ts';
import { readEntries } from '../sources/storage/entries.ts';
import { describeError } from '../sources/transaction.ts';
import type { Page, Reading } from './page.ts';
import { loadRecord, loadShelf } from './saved.ts';

/** Looks at a page, and changes nothing. What cannot be read is reported beside what can. */
export function readPage(win: PageWindow): Omit<Page, 'origin' | 'frames'> {
  const problems = new Set<string>();
  function attempt<T>(read: () => T, fallback: T): T {
    try {
      return read();
    } catch (error) {
      problems.add(describeError(error));
      return fallback;
    }
  }
  const hook = findHook(win);
  const record = attempt(() => loadRecord(win), parseRecord(null));
  if (hook) hook.paused = true;
  const entries = attempt(() => readEntries(win, record), []);
  if (hook) hook.paused = false;
  const shelf = (name: ShelfName): Page['shelves'][ShelfName] =>
    attempt(() => loadShelf(win, name), []);
  return {
    url: win.location.href,
    link: findLink(win),
    loadedAt: win.performance.timeOrigin,
    hook: hook?.delivery,
    record,
    readings: [...entries, ...readLive(win, record, hook)],
    shelves: { presets: shelf('presets'), undo: shelf('undo'), bisect: shelf('bisect') },
    problems: [...problems],
  };
}

/** The sources that are made anew on every load. */
export function readLive(win: PageWindow, record: OverridesRecord, hook?: Hook): Reading[] {
  const responses = record.watch && hook ? [...hook.responses] : [];
  return [
    ...readGlobals(win, record, hook),
    ...responses.map(([source, bodies]) => ({ source, ...bodies })),
    ...readPublished(win, record),
  ];
}

/** A router may have dropped the fragment before the tester opens Flaglet. */
function findLink(win: PageWindow): string | undefined {
  const [visit] = win.performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const arrivedAt = visit?.type === 'navigate' ? visit.name : '';
  return findPayload(win.location.href) ?? findPayload(arrivedAt);
}
