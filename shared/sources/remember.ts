import { stringify } from '../formats/json.ts';
import { type OverridesRecord, parseRecord, RECORD_KEY } from '../formats/stored/record.ts';
import type { PageWindow } from './hook.ts';

/** Adds what the hook has learnt to the stored record. It never fails the app's own call. */
export function remember(win: PageWindow, learn: (record: OverridesRecord) => void): void {
  try {
    const text = win.localStorage.getItem(RECORD_KEY);
    const record = parseRecord(text);
    learn(record);
    if (text) win.localStorage.setItem(RECORD_KEY, stringify(record));
  } catch {
    // The overrides hold all the same; only a later reset is less exact.
  }
}
