import { IS_COMPACT } from '../formats/compact.ts';
import { asMap, parse } from '../formats/json.ts';
import { idOf, inAllPlaces, type StoredOverride } from '../formats/override.ts';
import { prefixOf } from '../formats/source.ts';
import { type OverridesRecord, RECORD_KEY } from '../formats/stored/record.ts';
import { checkVersion } from '../formats/stored/versioned.ts';
import { commit, type Write } from '../page/transaction.ts';
import type { Page, SourceKind } from '../sources/kind.ts';
import { type NextRecord, nextRecord } from './next-record.ts';
import { noteOriginals } from './originals.ts';
import { loadRecord, recordWrites } from './record.ts';
import type { Shelves } from './shelves.ts';
import type { Change } from './snapshot.ts';
import type { Strays } from './strays.ts';

export interface ApplyOptions {
  /** If left out, the shelves that other editions wrote are not touched. */
  shelves?: Shelves;
  strays?: Strays;
  next?: NextRecord;
}

interface Written {
  before: OverridesRecord;
  dropped: StoredOverride[];
  /** Reset all has removed a record that could not be read. */
  hadDamagedRecord?: true;
}

/** Reads, changes and writes in one step, so that what others wrote in the meantime survives. Call it with the hook paused. */
export function writeChange(
  { win, hook }: Omit<Page, 'record'>,
  kinds: SourceKind[],
  change: Change,
  now: number,
  options: ApplyOptions,
): Written {
  const shelves = IS_COMPACT ? undefined : options.shelves;
  const strays = IS_COMPACT ? undefined : options.strays;
  const { next = nextRecord } = options;
  const set = inAllPlaces(change.set ?? []);
  let hadDamagedRecord: true | undefined;
  const before = loadRecord(win, kinds, (error, text) => {
    // Reset all may remove a damaged record, but never a record from a newer release.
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
    for (const source of touched) noteOriginals(kind, source, { win, record: before, hook }, after);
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
    // Storage may be full. Write the record first, since a reset shrinks it and so makes room for the entries.
    commit([...flagletWrites, ...writes]);
  }
  // `dropped` is worked out again, since a kind's `write` may have removed more overrides.
  return { before, dropped: dropped(), hadDamagedRecord };
}
