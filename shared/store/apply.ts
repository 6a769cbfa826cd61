import { installHook } from '../early/install.ts';
import { isMap, parse } from '../formats/json.ts';
import { idOf, type Override } from '../formats/override.ts';
import { readValues } from '../formats/patch.ts';
import { layOverrides } from '../formats/reversible.ts';
import { FLAGS_ENTRY, isStorage, kindOf, SERVER, type Source } from '../formats/source.ts';
import { withoutLink } from '../formats/stored/link.ts';
import {
  CHANGE_EVENT,
  type OverridesRecord,
  overridesOf,
  parseRecord,
  RECORD_KEY,
} from '../formats/stored/record.ts';
import { checkVersion } from '../formats/stored/versioned.ts';
import { findHook, type Hook, type PageWindow } from '../sources/hook.ts';
import { cookieWrite } from '../sources/published/cookie.ts';
import { expireCachedResponses } from '../sources/responses/app-cache.ts';
import { entryWrite, readOwnEntry } from '../sources/storage/entries.ts';
import { commit, describeError, type Write } from '../sources/transaction.ts';
import type { Change } from './page.ts';
import { readLive } from './read.ts';
import { loadRecord, recordWrites, shelfWrites } from './saved.ts';

/**
 * Reads, changes and writes in one step, so that what others wrote in the meantime survives.
 * Gives the overrides that it removed, as a record.
 */
export function applyChange(win: PageWindow, change: Change, now: number): OverridesRecord {
  const hook = findHook(win);
  let before: OverridesRecord;
  let after: OverridesRecord;
  try {
    if (hook) hook.paused = true;
    before = loadForChange(win, change);
    after = nextRecord(before, change, now);
    const sourceWrites = overrideSources(win, before, after, change, hook);
    // The record goes first: on a reset, its removal makes room for the rest.
    commit([...recordWrites(win, after), ...sourceWrites, ...shelfWrites(win, change.shelve)]);
  } catch (error) {
    throw Error(`${describeError(error)} Nothing was changed.`);
  } finally {
    if (hook) hook.paused = false;
  }

  if (change.undoable) keepForUndo(win, before.overrides);
  if (change.clearLink) clearLink(win);
  if (change.set?.some(({ source }) => kindOf(source) === 'window')) installHook(win, 'late');
  hook?.sync();
  // Other frames and tabs get the `storage` event.
  win.dispatchEvent(new win.Event(CHANGE_EVENT));
  return { ...before, overrides: droppedFrom(before, after) };
}

/** Reset all is the way out of a damaged record, but never out of a newer one. */
function loadForChange(win: PageWindow, change: Change): OverridesRecord {
  try {
    return loadRecord(win);
  } catch (error) {
    const stored = parse(win.localStorage.getItem(RECORD_KEY));
    checkVersion(isMap(stored) && stored.version, RECORD_KEY);
    if (change.drop !== 'all') throw error;
    return parseRecord(null);
  }
}

function nextRecord(before: OverridesRecord, change: Change, now: number): OverridesRecord {
  const { drop = [], set = [], watch = before.watch, addSource, forgetSource } = change;
  const known = new Map(before.overrides.map((override) => [idOf(override), override]));
  const next = new Map(drop === 'all' ? [] : known);
  if (drop !== 'all') for (const id of drop) next.delete(id);
  for (const { source, path, value, parent } of set) {
    const id = idOf({ source, path });
    const old = known.get(id);
    const at = old?.value === value ? old.at : now;
    next.set(id, { source, path, value, parent, original: old?.original ?? null, at });
  }

  const isOver = (source: Source): boolean =>
    source === forgetSource ||
    (source === FLAGS_ENTRY && !!change.reseed) ||
    (kindOf(source) === 'response' && !watch);
  const sources = new Set(addSource ? [...before.sources, addSource] : before.sources);
  return {
    ...before,
    overrides: [...next.values()]
      .filter(({ source }) => !isOver(source))
      .map((one) => ({ ...one })),
    sources: [...sources].filter((source) => source !== forgetSource),
    watch,
    repairs: { ...before.repairs },
    etags: { ...before.etags },
    redirects: watch ? before.redirects : undefined,
  };
}

function droppedFrom(before: OverridesRecord, after: OverridesRecord): Override[] {
  const kept = new Set(after.overrides.map(idOf));
  return before.overrides.filter((override) => !kept.has(idOf(override)));
}

/** The writes for each source that the change touches. Fills in `after` with what they replace. */
function overrideSources(
  win: PageWindow,
  before: OverridesRecord,
  after: OverridesRecord,
  change: Change,
  hook?: Hook,
): Write[] {
  const dropped = droppedFrom(before, after);
  const touched = new Set([...dropped, ...(change.set ?? [])].map(({ source }) => source));
  const live = [...touched].every(isStorage) ? [] : readLive(win, before, hook);
  const staleEtags: string[] = [];
  const writes: Write[] = [];

  for (const source of touched) {
    const overrides = overridesOf(after, source);
    const reading = live.find((one) => one.source === source);
    const own = isStorage(source)
      ? readOwnEntry(win, before, source)
      : (reading?.own ?? reading?.seen);
    if (own !== undefined) {
      const originals = readValues(own, overrides);
      overrides.forEach((override, index) => {
        override.original = originals[index] ?? null;
      });
    }
    if (isStorage(source)) {
      const { raw, repair } = layOverrides(own ?? null, overrides);
      after.repairs[source] = repair;
      writes.push(entryWrite(win, source, raw));
    }
    staleEtags.push(after.etags[source] ?? '');
    delete after.etags[source];
  }

  if (change.reseed) writes.push(entryWrite(win, FLAGS_ENTRY, null));
  if (touched.has(SERVER) || change.drop === 'all') {
    writes.push(cookieWrite(win, overridesOf(after, SERVER)));
  }
  return [...expireCachedResponses(win, staleEtags), ...writes];
}

function keepForUndo(win: PageWindow, overrides: Override[]): void {
  try {
    commit(shelfWrites(win, [['undo', 'last', null]]));
    commit(shelfWrites(win, [['undo', 'last', overrides]]));
  } catch {
    // No room for an undo step is no reason to refuse a reset.
  }
}

function clearLink({ history, location }: PageWindow): void {
  const url = withoutLink(location.href);
  if (url !== location.href) history.replaceState(history.state, '', url);
}
