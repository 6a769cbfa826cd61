import { installHook } from '../early/install.ts';
import { IS_COMPACT } from '../formats/compact.ts';
import { asMap, parse } from '../formats/json.ts';
import { idOf, inAllPlaces, type StoredOverride } from '../formats/override.ts';
import { containerIn, readValues } from '../formats/patch.ts';
import { prefixOf, type Source } from '../formats/source.ts';
import {
  CHANGE_EVENT,
  type OverridesRecord,
  overridesOf,
  RECORD_KEY,
} from '../formats/stored/record.ts';
import { checkVersion } from '../formats/stored/versioned.ts';
import { tabView } from '../formats/stored/view.ts';
import { findHook, type PageWindow, whilePaused } from '../page/hook.ts';
import { commit, describeError, type Write } from '../page/transaction.ts';
import { guardsOf, kindOf, ownOf, type Page, type SourceKind, valuesAt } from '../sources/kind.ts';
import { clearLink } from './link.ts';
import type { NextRecord } from './next-record.ts';
import { nextRecord } from './next-record.ts';
import { loadRecord, recordWrites } from './record.ts';
import type { Shelves } from './shelves.ts';
import type { Change } from './snapshot.ts';
import type { Strays } from './strays.ts';

export interface ApplyOptions {
  /** Without them, what other editions have shelved is left as it is. */
  shelves?: Shelves;
  strays?: Strays;
  next?: NextRecord;
}

/**
 * Reads, changes and writes in one step, so that what others wrote in the meantime survives.
 * Gives the overrides that it removed, as a record.
 */
export function applyChange(
  win: PageWindow,
  kinds: SourceKind[],
  change: Change,
  now: number,
  options: ApplyOptions = {},
): OverridesRecord {
  const shelves = IS_COMPACT ? undefined : options.shelves;
  const strays = IS_COMPACT ? undefined : options.strays;
  const { next = nextRecord } = options;
  const hook = findHook(win);
  const set = inAllPlaces(change.set ?? []);
  let hadDamagedRecord: true | undefined;

  function writeChange(): { before: OverridesRecord; dropped: StoredOverride[] } {
    const before = loadRecord(win, kinds, (error, text) => {
      // Reset all is the way out of a damaged record, but never out of a newer one.
      checkVersion(asMap(parse(text)).version, RECORD_KEY);
      if (change.drop !== 'all') throw error;
      hadDamagedRecord = true;
    });
    before.overrides = [
      ...before.overrides.filter(({ isFound }) => !isFound),
      ...(strays?.toUndo(win, before, change) ?? []),
    ];
    const after = next(before, change, kinds, now, hook);
    function dropped(): StoredOverride[] {
      const kept = new Set(after.overrides.map(idOf));
      return before.overrides.filter((override) => !kept.has(idOf(override)));
    }
    const changed = new Set([...dropped(), ...set].map(({ source }) => source));
    const { erase } = change;
    if (erase) changed.add(erase);

    const writes = kinds.flatMap((kind): Write[] => {
      const touched = [...changed].filter((source) => prefixOf(source) === kind.prefix);
      for (const source of touched)
        noteOriginals(kind, source, { win, record: before, hook }, after);
      return (
        kind.write?.({
          win,
          before,
          after,
          touched,
          erase,
          isResetAll: change.drop === 'all',
          stopsWatching: change.stopWatching,
        }) ?? []
      );
    });
    const flagletWrites = [
      ...recordWrites(win, kinds, after),
      ...(shelves?.writesFor(win, change) ?? []),
      ...(strays?.writesFor({ win, record: before, hook }, kinds, change) ?? []),
    ];
    const isShared = ({ store }: Write): boolean => store === win.localStorage;
    try {
      // Other tabs act on a new record as soon as they hear of it, so the entries must be there first.
      commit([
        ...writes.filter(isShared),
        ...flagletWrites,
        ...writes.filter((one) => !isShared(one)),
      ]);
    } catch {
      // In full storage, a reset needs the room that the record leaves.
      commit([...flagletWrites, ...writes]);
    }
    // A kind's `write` may have removed more.
    return { before, dropped: dropped() };
  }

  const keepForUndo = shelves && whilePaused(hook, () => shelves.prepareUndo(win, change));
  const { before, dropped } = allOrNothing(() => whilePaused(hook, writeChange));
  if (keepForUndo) whilePaused(hook, () => keepForUndo(before, dropped));
  tabView(win, { hadDamagedRecord });
  if (change.clearLink) clearLink(win);
  // Too late for what the app has read, but in time for what it reads next.
  if (set.some(({ source }) => kindOf(kinds, source)?.needs === 'hook')) {
    installHook(win, 'late', guardsOf(kinds));
  }
  hook?.sync();
  // Other frames and tabs get the `storage` event.
  win.dispatchEvent(new Event(CHANGE_EVENT));
  return { ...before, overrides: dropped };
}

function allOrNothing<T>(write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw Error(`${describeError(error)} Nothing was changed.`);
  }
}

/** Fills in the app's values that a source's overrides replace, and what they lie in. */
function noteOriginals(kind: SourceKind, source: Source, page: Page, after: OverridesRecord): void {
  const overrides = overridesOf(after, source);
  // Of a large global, only the paths in the record are read. What the hook overrides does not depend on that.
  const reading =
    overrides.length && kind.read(source, kind.needs ? { ...page, record: after } : page);
  if (!reading) return;
  const own = ownOf(kind, reading, page.record);
  const originals = valuesAt(kind, own, overrides);
  const holders = readValues(
    kind.valuesAt ? null : own,
    overrides.map(({ path }) => ({ path: path.slice(0, -1) })),
  );
  const containers = new Map([...new Set(holders)].map((holder) => [holder, containerIn(holder)]));
  const outerHolders = readValues(
    kind.valuesAt ? null : own,
    overrides.map(({ path }) => ({ path: path.slice(0, -2) })),
  );
  overrides.forEach((override, index) => {
    // The tester has added a flag in a new group.
    if (override.parent && override.path[1] && !holders[index] && outerHolders[index])
      override.madeParent = true;
    override.original = originals[index] ?? null;
    if (override.path.length && !override.parent)
      override.container ??= containers.get(holders[index] ?? null);
  });
}
