/**
 * While requests are watched, an SDK's flag cache lives in memory. It starts empty, so the SDK
 * fetches, and no overridden value is ever stored, so none is left if the hook is gone next time.
 */
import { isMap, type JsonMap, parse, stringify } from '../../../formats/json.ts';
import type { PageWindow } from '../../hook.ts';
import { wrap } from '../../realm.ts';
import { protocolOfEntry, takeFlags } from './entry.ts';

/** By key: a whole entry, or the flags of one whose other fields are stored. */
type Shadow = Map<string, string | JsonMap>;

export function shadowStorage(win: PageWindow, isBeforeApp: boolean): void {
  const prototype: Storage | undefined = win.Storage?.prototype;
  const shadows = new Map<Storage, Shadow>();
  const unstoredKeys = (storage: Storage): string[] =>
    [...(shadows.get(storage)?.keys() ?? [])].filter((key) => !(key in storage));

  wrap(prototype, 'getItem', (getItem, storage, args) => {
    const stored = getItem.apply(storage, args) as string | null;
    const kept = shadows.get(storage)?.get(String(args[0]));
    // Another tab may change the identity in an entry, so only its flags come from memory.
    if (isMap(kept)) return stored && stringify({ ...(parse(stored) as JsonMap), ...kept });
    return kept ?? stored;
  });

  wrap(prototype, 'setItem', (setItem, storage, args) => {
    const key = String(args[0]);
    const cache = args.length > 1 && protocolOfEntry(key, args[1])?.cache;
    const shadow: Shadow = shadows.get(storage) ?? new Map();
    shadow.delete(key);
    if (!cache) return setItem.apply(storage, args);
    const text = String(args[1]);
    const parts = cache.fields && takeFlags(cache.fields, text);
    // What was stored is out of date now, and would be the first thing that the SDK gave next time.
    if (parts) setItem.call(storage, key, parts.rest);
    else storage.removeItem(key);
    shadows.set(storage, shadow.set(key, parts?.flags ?? text));
    return undefined;
  });

  wrap(prototype, 'removeItem', (removeItem, storage, args) => {
    shadows.get(storage)?.delete(String(args[0]));
    return removeItem.apply(storage, args);
  });

  wrap(prototype, 'clear', (clear, storage) => {
    shadows.delete(storage);
    return clear.call(storage);
  });

  // Split lists its flags by walking the keys.
  wrap(
    prototype,
    'length',
    (count, storage) => (count.call(storage) as number) + unstoredKeys(storage).length,
  );
  wrap(
    prototype,
    'key',
    (keyAt, storage, args: [index: number]) =>
      keyAt.apply(storage, args) ?? unstoredKeys(storage)[storage.length - 1 - args[0]] ?? null,
  );

  if (isBeforeApp) {
    moveCachesToMemory(win);
    shadows.clear();
  }
}

function moveCachesToMemory(win: PageWindow): void {
  try {
    for (const storage of [win.localStorage, win.sessionStorage]) {
      for (const [key, text] of Object.entries(storage))
        if (protocolOfEntry(key, text)) storage.setItem(key, text);
    }
  } catch {
    // Blocked storage holds no cache.
  }
}
