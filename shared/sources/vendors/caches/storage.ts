/**
 * While requests are watched, an SDK's flag cache lives in memory. It starts empty, so the SDK
 * fetches, and no overridden value is ever stored, so none is left if the hook is gone next time.
 */
import { isMap, type JsonMap, parse, stringify } from '../../../formats/json.ts';
import type { Hook, PageWindow } from '../../hook.ts';
import { wrap } from '../../realm.ts';
import { VENDORS } from '../all.ts';
import type { Cache, Vendor } from '../vendor.ts';

export const vendorOfEntry = (key: string, text: string | null): Vendor | undefined =>
  VENDORS.find(
    ({ cache }) => cache?.key.test(key) && (!cache.holdsFlags || cache.holdsFlags(text ?? '')),
  );

/** What may be stored of an entry: nothing, or all but its flags. */
function withoutFlags({ fields }: Cache, text: string | null): string | null {
  if (!fields) return null;
  const data = parse(text);
  if (!isMap(data) || !fields.some((field) => field in data)) return text;
  for (const field of fields) delete data[field];
  return stringify(data);
}

/** Another tab may change the identity in an entry, so only its flags come from memory. */
function withFlags(fields: string[], stored: string | null, kept: string): string | null {
  const [data, flags] = [parse(stored), parse(kept) as JsonMap];
  if (!isMap(data) || !isMap(flags)) return stored;
  for (const field of fields) data[field] = flags[field];
  return stringify(data);
}

export function shadowStorage(
  win: PageWindow,
  hook: Hook,
  { hidesStored }: { hidesStored: boolean },
): void {
  const { prototype } = win.Storage;
  const { removeItem } = prototype;
  const shadows = new Map<Storage, Map<string, { cache: Cache; text: string }>>();

  wrap(prototype, 'getItem', (getItem, storage, args) => {
    const stored = getItem.apply(storage, args) as string | null;
    if (hook.paused) return stored;
    const key = String(args[0]);
    const kept = shadows.get(storage)?.get(key);
    if (kept)
      return kept.cache.fields ? withFlags(kept.cache.fields, stored, kept.text) : kept.text;
    const cache = hidesStored && vendorOfEntry(key, stored)?.cache;
    return cache ? withoutFlags(cache, stored) : stored;
  });

  wrap(prototype, 'setItem', (setItem, storage, args) => {
    const key = String(args[0]);
    const mayBeCache =
      !hook.paused && args.length > 1 && VENDORS.some(({ cache }) => cache?.key.test(key));
    const text = mayBeCache ? String(args[1]) : '';
    const cache = mayBeCache && vendorOfEntry(key, text)?.cache;
    if (!cache) return setItem.apply(storage, args);
    shadows.set(storage, (shadows.get(storage) ?? new Map()).set(key, { cache, text }));
    const rest = withoutFlags(cache, text);
    // What was stored is out of date now, and would be the first thing that the SDK gave next time.
    return rest === null ? removeItem.call(storage, key) : setItem.call(storage, key, rest);
  });

  wrap(prototype, 'removeItem', (remove, storage, args) => {
    shadows.get(storage)?.delete(String(args[0]));
    return remove.apply(storage, args);
  });

  wrap(prototype, 'clear', (clear, storage) => {
    shadows.delete(storage);
    return clear.call(storage);
  });
}
