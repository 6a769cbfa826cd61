import { sameValue } from '../../formats/json.ts';
import { readValues } from '../../formats/patch.ts';
import { prefixOf, type Source } from '../../formats/source.ts';
import { type OverridesRecord, overridesOf } from '../../formats/stored/record.ts';
import { type Hook, type PageWindow, readKeyOf } from '../../page/hook.ts';
import { commit } from '../../page/transaction.ts';
import { entryWrite, readEntry, restoreEntry } from './entries.ts';

/**
 * An app that saves its state on unload would write back the overrides just reset, or the entry just erased. These
 * listeners are added last, so they run after the app's and repeat the reset.
 */
export function resetAgainOnUnload(
  win: PageWindow,
  dropped: OverridesRecord,
  erased?: Source,
): void {
  const sources = [...new Set(dropped.overrides.map(({ source }) => source))];
  let hasStayed = false;

  /** The tester may stay at a “Leave site?” prompt. A value that the app stores before the next try is real: keep it. */
  function spareWhatIsStored(): void {
    hasStayed = true;
    dropped.overrides = sources.flatMap((source) => {
      const overrides = overridesOf(dropped, source);
      const values = readValues(readEntry(win, source).seen, overrides);
      return overrides.filter(({ value }, index) => !sameValue(value, values[index] ?? null));
    });
  }
  const reset = (): void =>
    commit([
      ...sources.map((source) =>
        entryWrite(win, source, restoreEntry(readEntry(win, source), dropped)),
      ),
      ...(erased && !hasStayed ? [entryWrite(win, erased, null)] : []),
    ]);

  function onFirstTry(): void {
    reset();
    win.addEventListener('beforeunload', spareWhatIsStored);
  }

  win.addEventListener('beforeunload', onFirstTry, { once: true });
  win.addEventListener('pagehide', () => {
    reset();
    // Browsers differ in whether `pagehide` or `visibilitychange` comes last.
    win.addEventListener('visibilitychange', reset, { once: true });
  });
}

/** Reloads a page from the back-forward cache after a reset, or the app would save the old overrides as its own. */
export function reloadIfOutdated(win: PageWindow, hook: Hook): void {
  let { record } = hook;
  win.addEventListener('pagehide', () => {
    record = hook.record;
  });
  win.addEventListener('pageshow', (event) => {
    const standing = new Set(hook.record.overrides.map(readKeyOf));
    const over = record.overrides.filter((one) => !one.isFound && !standing.has(readKeyOf(one)));
    if (!event.persisted || !over.length) return;
    event.stopImmediatePropagation();
    const stored = over.filter(({ source }) => prefixOf(source).endsWith('Storage'));
    resetAgainOnUnload(win, { ...record, overrides: stored });
    win.location.reload();
  });
}
