import { type Raw, toRaw, toText } from '../../formats/json.ts';
import { fitsFlags, mentionsFlags } from '../../formats/naming.ts';
import { applyOverrides, undoOverrides } from '../../formats/reversible.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { type OverridesRecord, overridesOf } from '../../formats/stored/record.ts';
import { hookState, type PageWindow } from '../../page/hook.ts';
import type { Write } from '../../page/transaction.ts';
import type { Reading, Transaction } from '../kind.ts';
import { FLAGS_ENTRY, type StorageName } from './address.ts';

export const isFlagletKey = (key: string): boolean => key.startsWith('flaglet:');

const storageOf = (win: PageWindow, source: Source): Storage =>
  win[prefixOf(source) as StorageName];

/** All that the app has in both storages. */
export const entriesOf = (
  win: PageWindow,
): { source: Source; storage: Storage; key: string; text: string }[] =>
  (['localStorage', 'sessionStorage'] as const).flatMap((name) =>
    Object.entries<string>(win[name])
      .filter(([key]) => !isFlagletKey(key))
      .map(([key, text]) => ({ source: `${name}:${key}` as const, storage: win[name], key, text })),
  );

export function findEntries(win: PageWindow, storageName: StorageName): Source[] {
  const storage = win[storageName];
  const likely = Object.keys(storage)
    .filter((key) => !isFlagletKey(key))
    .filter((key) => fitsFlags(key) || mentionsFlags(storage.getItem(key) ?? ''))
    .sort()
    .map((key): Source => `${storageName}:${key}`);
  // The `flags` entry is listed even when absent, so that a flag can be added to it.
  return storageName === 'localStorage' ? [FLAGS_ENTRY, ...likely] : likely;
}

export const readEntry = (win: PageWindow, source: Source): Reading => ({
  source,
  seen: toRaw(storageOf(win, source).getItem(nameOf(source))),
});

/** The entry without our overrides. */
export const restoreEntry = ({ source, seen }: Reading, record: OverridesRecord): Raw =>
  undoOverrides(seen, overridesOf(record, source), record.repairs[source]);

export const entryWrite = (win: PageWindow, source: Source, raw: Raw): Write => ({
  store: storageOf(win, source),
  key: nameOf(source),
  text: raw && toText(raw),
});

export function writeEntries({ win, before, after, touched, erase }: Transaction): Write[] {
  return touched.map((source) => {
    const own = source === erase ? null : restoreEntry(readEntry(win, source), before);
    const { raw, repair } = applyOverrides(own, overridesOf(after, source));
    after.repairs[source] = repair;
    return entryWrite(win, source, raw);
  });
}

/** By entry, the text that the app got when it first asked in this load. */
export const firstReads = /* @__PURE__ */ hookState('first-reads', () => new Map<Source, string>());
