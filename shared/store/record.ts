/** The record, in Flaglet's own entries. */

import { idOf, type StoredOverride } from '../formats/override.ts';
import {
  type OverridesRecord,
  parseRecord,
  printRecord,
  RECORD_KEY,
} from '../formats/stored/record.ts';
import type { PageWindow } from '../page/hook.ts';
import { LEARNT_KEY, overridesInTab, withLearnt } from '../page/learnt.ts';
import type { Write } from '../page/transaction.ts';
import { kindOf, type SourceKind } from '../sources/kind.ts';

const perTab = ({ overrides }: OverridesRecord, kinds: SourceKind[]): StoredOverride[] =>
  overrides.filter(({ source }) => kindOf(kinds, source)?.isPerTab);

/**
 * Each tab keeps a copy of the overrides that lie in its sessionStorage, and there the copy beats the record. A
 * damaged copy is ignored. So is a damaged record, unless `onDamage` throws.
 */
export function loadRecord(
  win: PageWindow,
  kinds: SourceKind[],
  onDamage: (error: unknown, text: string | null) => void,
): OverridesRecord {
  const text = win.localStorage.getItem(RECORD_KEY);
  let record = parseRecord(null);
  try {
    record = withLearnt(win, text);
  } catch (error) {
    onDamage(error, text);
  }
  const byId = new Map(
    [...record.overrides, ...overridesInTab(win)].map((one) => [idOf(one), one]),
  );
  for (const override of kinds.flatMap(({ recover }) => recover?.(win) ?? [])) {
    if (!byId.has(idOf(override))) byId.set(idOf(override), override);
  }
  return { ...record, overrides: [...byId.values()] };
}

export function recordWrites(
  win: PageWindow,
  kinds: SourceKind[],
  record: OverridesRecord,
): Write[] {
  const copy = { ...parseRecord(null), overrides: perTab(record, kinds) };
  return [
    { store: win.localStorage, key: LEARNT_KEY, text: null },
    { store: win.localStorage, key: RECORD_KEY, text: printRecord(record) },
    { store: win.sessionStorage, key: RECORD_KEY, text: printRecord(copy) },
  ];
}
