/** localStorage and sessionStorage entries. */

import { type Raw, toRaw, toText } from '../../formats/json.ts';
import { mentionsFlags, suggestsFlags } from '../../formats/naming.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import { FLAGS_ENTRY, isStorage, kindOf, nameOf, type Source } from '../../formats/source.ts';
import { type OverridesRecord, overridesOf, sourcesOf } from '../../formats/stored/record.ts';
import type { Reading } from '../../store/page.ts';
import type { PageWindow } from '../hook.ts';
import type { Write } from '../transaction.ts';

const KINDS = ['localStorage', 'sessionStorage'] as const;

const storageOf = (win: PageWindow, source: Source): Storage =>
  win[kindOf(source) as (typeof KINDS)[number]];

const readEntry = (win: PageWindow, source: Source): Raw =>
  toRaw(storageOf(win, source).getItem(nameOf(source)));

export const entryWrite = (win: PageWindow, source: Source, raw: Raw): Write => [
  storageOf(win, source),
  nameOf(source),
  raw && toText(raw),
];

function likelyEntries(win: PageWindow): Source[] {
  const isLikely = (storage: Storage, key: string): boolean =>
    !key.startsWith('flaglet:') &&
    (suggestsFlags(key) || mentionsFlags(storage.getItem(key) ?? ''));
  return KINDS.flatMap((kind) =>
    Object.keys(win[kind])
      .filter((key) => isLikely(win[kind], key))
      .sort()
      .map((key): Source => `${kind}:${key}`),
  );
}

export function readEntries(win: PageWindow, record: OverridesRecord): Reading[] {
  const likely = likelyEntries(win);
  const sources = new Set([FLAGS_ENTRY, ...likely, ...sourcesOf(record).filter(isStorage)]);
  // Taking the overrides out is left to the interface, which does so only when an entry has changed.
  return [...sources].map((source) => ({ source, seen: readEntry(win, source) }));
}

/** The entry as it stands now, less our overrides. */
export const readOwnEntry = (win: PageWindow, record: OverridesRecord, source: Source): Raw =>
  undoOverrides(readEntry(win, source), overridesOf(record, source), record.repairs[source]);
