import { IS_COMPACT } from '../../formats/compact.ts';
import { type Raw, sameValue } from '../../formats/json.ts';
import { flagIdOf, idOf, type StoredOverride } from '../../formats/override.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { type Guard, type Hook, type PageWindow, readKeyOf } from '../../page/hook.ts';
import { LEARNT_KEY, quietly, remember } from '../../page/learnt.ts';
import { asTexts, onceWhen, wrap } from '../../page/realm.ts';
import { giveText, type Replaced } from '../text.ts';
import type { StorageName } from './address.ts';
import { firstReads } from './entries.ts';
import { keepThroughSignOut } from './sign-out.ts';
import { reloadIfOutdated } from './unload.ts';
import { isPerTab, WrittenOverrides } from './written.ts';

const MAX_MISSED = 1000;

export const guard: Guard = {
  name: 'storage',
  start(win, hook) {
    const written = new WrittenOverrides(win, hook);
    const patchOnce = onceWhen(
      () => hook.record.watch || hook.overrides.size > 0,
      () => guardStorage(win, hook, written),
    );
    return () => {
      patchOnce();
      if (!hook.isRecordUnreadable) quietly(hook, () => written.onRecordChange());
    };
  },
};

function isRemovedEntry(win: PageWindow, source: Source): boolean {
  const area = prefixOf(source);
  return area.endsWith('Storage') && !(nameOf(source) in win[area as StorageName]);
}

/** The ids of the flags whose overrides the app has read in this load, in a place that is still there. */
function flagsGiven(win: PageWindow, hook: Hook): Set<string> {
  const given = [...hook.overrides.values()]
    .flat()
    .filter(
      (one) =>
        hook.delivered?.has(readKeyOf(one)) &&
        !sameValue(one.original, one.value) &&
        !isRemovedEntry(win, one.source),
    );
  return new Set(given.map(flagIdOf));
}

/**
 * Keeps overrides in entries that the app rewrites. Reads are covered as well as writes,
 * because nothing can intercept `localStorage.flags = …`.
 */
function guardStorage(win: PageWindow, hook: Hook, written: WrittenOverrides): void {
  const prototype: Storage = Object.getPrototypeOf(win.localStorage);
  const signOut = keepThroughSignOut(win, hook, prototype);

  const sourceOf = (storage: Storage, key?: string): Source =>
    `${storage === win.localStorage ? 'localStorage' : 'sessionStorage'}:${key}`;
  const missed = new Set<Source>();
  hook.missed = missed;

  function withOverrides(
    source: Source,
    text: string | null,
    { isRead = false, isNewEntry = false },
  ): string | null {
    if (hook.paused) return text;
    return giveText(hook, source, text, {
      isRead,
      reach: { keptFor: isPerTab(source) ? 'tab' : 'site' },
      onPatch: (replaced) => quietly(hook, () => noteOriginals(source, replaced, isNewEntry)),
    });
  }

  /**
   * Notes the app's newest values, for a reset. In a new entry, even a value equal to the override is the app's,
   * unless another place has given the app that override, as a response does that refills an expired cache.
   */
  function noteOriginals(source: Source, met: Replaced, isNewEntry: boolean): void {
    const overrides = hook.overrides.get(source) ?? [];
    const replaced = new Map<string, Raw>();
    let given: Set<string> | undefined;
    function wasGiven(override: StoredOverride): boolean {
      given ??= flagsGiven(win, hook);
      return given.has(flagIdOf(override));
    }
    for (const [override, own] of met)
      if (!sameValue(own, override.value) || (isNewEntry && (IS_COMPACT || !wasGiven(override))))
        replaced.set(idOf(override), own);
    function update(all: StoredOverride[]): void {
      for (const override of all.filter((one) => replaced.has(idOf(one))))
        override.original = replaced.get(idOf(override)) ?? null;
    }
    if (replaced.size) signOut.end();
    if (isPerTab(source)) {
      const inTab = new Map(written.all().map((override) => [idOf(override), override]));
      const own = overrides.map((override) => inTab.get(idOf(override)) ?? { ...override });
      update(own);
      written.note(source, own);
      return;
    }
    if (replaced.size) remember(win, hook, (record) => update(record.overrides));
    written.note(source, overrides);
  }

  /** Rereads the record, since the `storage` event for another tab's reset may not have come yet. */
  function catchUp(source: Source): void {
    if (!hook.paused && hook.overrides.has(source) && !signOut.isUnderWay()) hook.sync();
  }

  win.addEventListener('storage', ({ key }) => {
    if (key === LEARNT_KEY) quietly(hook, () => written.refresh());
  });
  win.addEventListener('pagehide', written.onLeave);
  reloadIfOutdated(win, hook);

  wrap(prototype, 'getItem', (getItem, storage, args) => {
    const [key = ''] = asTexts(args, 1) ?? [];
    const source = sourceOf(storage, key);
    catchUp(source);
    const stored = getItem.apply(storage, args);
    const text = withOverrides(source, stored, { isRead: true });
    if (!IS_COMPACT && stored === null && !hook.paused && missed.size < MAX_MISSED)
      missed.add(source);
    if (!IS_COMPACT && text && !hook.paused && !firstReads(hook).has(source))
      firstReads(hook).set(source, text);
    // Write the patched text back, so that the entry holds what the app got.
    if (text !== null && text !== stored) quietly(hook, () => storage.setItem(key, text));
    return hook.caches ? hook.caches.read(source, text) : text;
  });
  wrap(prototype, 'setItem', (setItem, storage, args) => {
    const [key = '', text] = asTexts(args, 2) ?? [];
    const source = sourceOf(storage, key);
    catchUp(source);
    if (text === undefined) return setItem.apply(storage, args);
    const own = hook.caches ? hook.caches.write(source, text) : text;
    return own === null
      ? storage.removeItem(key)
      : setItem.call(
          storage,
          key,
          withOverrides(source, own, { isNewEntry: !(key in storage) }) ?? own,
        );
  });
}
