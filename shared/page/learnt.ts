/**
 * What a page learns goes in a copy of the record, never in the record itself: a busy tab sees old storage, and would
 * bring back what another tab has reset. The copy is valid only while the record's text is unchanged.
 */

import { tryOrUndefined } from '../formats/errors.ts';
import { asMap, parse, stringify } from '../formats/json.ts';
import { isFromTest, type StoredOverride } from '../formats/override.ts';
import { fingerprint } from '../formats/splice.ts';
import { type OverridesRecord, parseRecord, RECORD_KEY } from '../formats/stored/record.ts';
import { type Hook, type PageWindow, whilePaused } from './hook.ts';

export const LEARNT_KEY = 'flaglet:learnt';

/** The learnt copy, if it was made from the record whose text is `text`. */
export function learntOf(win: PageWindow, text: string | null): OverridesRecord | undefined {
  if (!text) return undefined;
  const { version, of, record } = asMap(parse(win.localStorage.getItem(LEARNT_KEY)));
  return version === 1 && of === fingerprint(text)
    ? tryOrUndefined(() => parseRecord(`${record}`))
    : undefined;
}

/** Parses the record, including whatever pages have learnt since it was written. */
export const withLearnt = (win: PageWindow, text: string | null): OverridesRecord =>
  learntOf(win, text) ?? parseRecord(text);

/** The overrides in this tab's sessionStorage, from the tab's copy of the record. None if the copy is damaged. */
export const overridesInTab = (win: PageWindow): StoredOverride[] =>
  tryOrUndefined(() => parseRecord(win.sessionStorage.getItem(RECORD_KEY)).overrides) ?? [];

/** Applies `learn` to the hook's record and to the learnt copy. Storage errors never reach the app. */
export function remember(
  win: PageWindow,
  hook: Hook | undefined,
  learn: (record: OverridesRecord) => void,
): void {
  if (hook) learn(hook.record);
  quietly(hook, () => {
    const text = win.localStorage.getItem(RECORD_KEY);
    if (!text) return;
    const record = withLearnt(win, text);
    const before = stringify(record);
    learn(record);
    const after = stringify(record);
    if (after === before) return;
    // A test rewrites its record at each load, so write there: the app under test should see no extra key.
    if (record.overrides.some(isFromTest)) return win.localStorage.setItem(RECORD_KEY, after);
    const learnt = { version: 1, of: fingerprint(text), record: after };
    win.localStorage.setItem(LEARNT_KEY, stringify(learnt));
  });
}

/** Full or blocked storage must not fail the app's own call. */
export function quietly(hook: Hook | undefined, work: () => void): void {
  try {
    whilePaused(hook, work);
  } catch {
    // The overrides hold all the same; only a later reset is less exact.
  }
}
