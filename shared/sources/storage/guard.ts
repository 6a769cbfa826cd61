import { type Raw, sameValue, toRaw, toText } from '../../formats/json.ts';
import { enforce, idOf, type Override } from '../../formats/override.ts';
import { patch } from '../../formats/patch.ts';
import type { Source } from '../../formats/source.ts';
import { deliver, type Guard, type Hook, type PageWindow } from '../hook.ts';
import { onceWhen, wrap } from '../realm.ts';
import { remember } from '../remember.ts';

const MAX_MISSED = 1000;
/** `flaglet:defaults` is the app's. */
const TESTERS_KEY = /^flaglet:(?!defaults)/;

export const guard: Guard = {
  name: 'storage',
  start: (win, hook) =>
    onceWhen(
      () => hook.record.watch || hook.overrides.size > 0,
      () => guardStorage(win, hook),
    ),
};

/**
 * Keeps overrides in entries that the app rewrites. Reads are covered as well as writes,
 * because nothing can intercept `localStorage.flags = …`.
 */
function guardStorage(win: PageWindow, hook: Hook): void {
  let last: { record: object; source: Source; text: Raw; result: Raw } | undefined;

  const sourceOf = (storage: Storage, key: unknown): Source =>
    `${storage === win.localStorage ? 'localStorage' : 'sessionStorage'}:${String(key)}`;
  const missed = new Set<Source>();
  hook.missed = missed;

  function withOverrides(source: Source, text: string | null): string | null {
    if (hook.paused || !hook.overrides.has(source)) return text;
    // Another tab's reset may not have been announced yet.
    hook.sync();
    const { record } = hook;
    if (last?.record !== record || last.source !== source || last.text !== text) {
      last = { record, source, text, result: overlay(source, text) };
    }
    return last.result;
  }

  function overlay(source: Source, text: string | null): string | null {
    const newOriginals = new Map<string, Raw>();
    function meet(override: Override, current: Raw): void {
      const isEcho = sameValue(current, override.value);
      if (!isEcho && current !== override.original) newOriginals.set(idOf(override), current);
    }
    const edits = enforce(hook.overrides.get(source) ?? [], { meet, isText: true });
    const result = patch(toRaw(text), edits);
    if (newOriginals.size) {
      remember(win, ({ overrides }) => {
        for (const override of overrides) {
          const original = newOriginals.get(idOf(override));
          if (original !== undefined) override.original = original;
        }
      });
    }
    return result && toText(result);
  }

  const { prototype } = win.Storage;
  const { setItem } = prototype;
  wrap(prototype, 'getItem', (getItem, storage, args) => {
    const stored = getItem.apply(storage, args) as string | null;
    const source = sourceOf(storage, args[0]);
    const text = withOverrides(source, stored);
    deliver(hook, source);
    if (stored === null && !hook.paused && missed.size < MAX_MISSED) missed.add(source);
    try {
      // Stored too, so that the entry holds what the app got.
      if (text && text !== stored) setItem.call(storage, args[0] as string, text);
    } catch {
      // Full storage must not fail a read.
    }
    return text;
  });
  // Signing out clears the app's own keys, as it asks, and none of the tester's.
  wrap(prototype, 'clear', (clear, storage) => {
    const keys = Object.keys(storage).filter(
      (key) => TESTERS_KEY.test(key) && (hook.overrides.size || hook.record.watch),
    );
    const kept = keys.map((key) => [key, storage[key]] as const);
    clear.call(storage);
    for (const [key, text] of kept) setItem.call(storage, key, text);
  });
  wrap(prototype, 'setItem', (_native, storage, args) => {
    if (args.length > 1)
      args[1] = withOverrides(sourceOf(storage, args[0]), String(args[1])) ?? args[1];
    return Reflect.apply(setItem, storage, args);
  });
}
