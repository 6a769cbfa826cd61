import { messageOf } from '../formats/errors.ts';
import { prefixOf } from '../formats/source.ts';
import { parseRecord, sourcesOf } from '../formats/stored/record.ts';
import { tabView } from '../formats/stored/view.ts';
import { builtIn } from '../page/built-ins.ts';
import { findHook, type PageWindow, whilePaused } from '../page/hook.ts';
import { describeError } from '../page/transaction.ts';
import type { Page, Reading, SourceKind } from '../sources/kind.ts';
import { findLink } from './link.ts';
import type { LookFurther } from './look-further.ts';
import { loadRecord } from './record.ts';
import type { Query, Snapshot } from './snapshot.ts';

const DAMAGED_RECORD_REMOVED =
  'The damaged record was removed. Stored values may still be overridden.';

/** Looks at a page, and changes nothing. What cannot be read is reported beside what can. */
export function takeSnapshot(
  win: PageWindow,
  kinds: SourceKind[],
  lookFurther?: LookFurther,
  query?: Query,
): Omit<Snapshot, 'origin'> {
  const hook = findHook(win);
  const problems = new Set<string>();
  /** With the hook paused, so that the read is not taken for the app's. */
  function attempt<T>(read: () => T, fallback: T): T {
    try {
      return whilePaused(hook, read);
    } catch (error) {
      problems.add(describeError(error));
      return fallback;
    }
  }
  const record = attempt(
    () => loadRecord(win, kinds, (error) => problems.add(messageOf(error))),
    parseRecord(null),
  );
  record.watch ||= !!hook?.hasWatchedAll;
  if (tabView(win).hadDamagedRecord) problems.add(DAMAGED_RECORD_REMOVED);
  const page = { win, record, hook };
  const readings = kinds.flatMap((kind) => attempt(() => readKind(kind, page), []));
  return {
    url: win.location.href,
    link: findLink(win),
    loadedAt: builtIn(win, 'performance').timeOrigin,
    hook: hook?.delivery,
    guards: hook?.earlyGuards,
    readKeys: hook?.delivered && [...hook.delivered],
    record,
    readings,
    frame: '',
    frames: [''],
    suggestions: [],
    shelves: {},
    ...lookFurther?.(page, kinds, readings, query, attempt),
    problems: [...problems],
  };
}

function readKind(kind: SourceKind, page: Page): Reading[] {
  const recorded = sourcesOf(page.record).filter((source) => prefixOf(source) === kind.prefix);
  const sources = new Set([...kind.find(page), ...recorded]);
  return [...sources].flatMap((source) => kind.read(source, page) ?? []);
}
