import type { OverridesRecord } from '../../formats/stored/record.ts';
import type { PageWindow } from '../../page/hook.ts';
import { commit } from '../../page/transaction.ts';
import { entryWrite, readEntry, restoreEntry } from './entries.ts';

/**
 * An app that saves its state as the page unloads would write reset overrides back as its own.
 * These listeners are added last, so they run after the app's and take them out once more.
 */
export function resetAgainOnUnload(win: PageWindow, dropped: OverridesRecord): void {
  const sources = [...new Set(dropped.overrides.map(({ source }) => source))];
  const reset = (): void =>
    commit(
      sources.map((source) =>
        entryWrite(win, source, restoreEntry(readEntry(win, source), dropped)),
      ),
    );
  for (const type of ['pagehide', 'visibilitychange'])
    win.addEventListener(type, reset, { once: true });
}
