/**
 * What a page learns goes in a copy of the record, never in the record itself: a busy tab sees old
 * storage, and would bring back what another has reset. The copy counts only beside the text it was made of.
 */
import { isMap, parse, stringify } from '../formats/json.ts';
import { fingerprint } from '../formats/splice.ts';
import { type OverridesRecord, parseRecord, RECORD_KEY } from '../formats/stored/record.ts';
import { type Hook, type PageWindow, whilePaused } from './hook.ts';

export const LEARNT_KEY = 'flaglet:learnt';

/** The record that has this text, with all that has been learnt since. */
export function withLearnt({ localStorage }: PageWindow, text: string | null): OverridesRecord {
  const record = parseRecord(text);
  const learnt = text && parse(localStorage.getItem(LEARNT_KEY));
  const isCurrent =
    isMap(learnt) && learnt.version === 1 && learnt.of === fingerprint(text as string);
  return isCurrent ? parseRecord(learnt.record as string) : record;
}

/** It never fails the app's own call. */
export function remember(
  win: PageWindow,
  hook: Hook | undefined,
  learn: (record: OverridesRecord) => void,
): void {
  if (hook) learn(hook.record);
  try {
    whilePaused(hook, () => {
      const text = win.localStorage.getItem(RECORD_KEY);
      if (!text) return;
      const record = withLearnt(win, text);
      learn(record);
      // What a test has set, it sets again at each load, and its app should meet no further key.
      if (record.overrides[0]?.at === 0)
        return win.localStorage.setItem(RECORD_KEY, stringify(record));
      const learnt = { version: 1, of: fingerprint(text), record: stringify(record) };
      win.localStorage.setItem(LEARNT_KEY, stringify(learnt));
    });
  } catch {
    // The overrides hold all the same; only a later reset is less exact.
  }
}
