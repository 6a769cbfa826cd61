/** The same as for storage, for an SDK that keeps its flags in IndexedDB. */
import type { PageWindow } from '../../hook.ts';
import { wrap } from '../../realm.ts';
import { VENDORS } from '../all.ts';

const isCache = (store: IDBObjectStore, key: unknown): boolean =>
  VENDORS.some(
    ({ database }) =>
      database?.name === store.transaction.db.name && database.key.test(String(key)),
  );

export function shadowDatabases(win: PageWindow, { hidesStored }: { hidesStored: boolean }): void {
  const { prototype } = win.IDBObjectStore;
  const remove = prototype.delete;
  const shadow = new Map<unknown, unknown>();

  wrap(prototype, 'get', (get, store, args) => {
    const request = get.apply(store, args) as IDBRequest;
    const [key] = args;
    const isShadowed = isCache(store, key) && (hidesStored || shadow.has(key));
    return isShadowed
      ? Object.defineProperty(request, 'result', { value: shadow.get(key) })
      : request;
  });

  wrap(
    prototype,
    'put',
    (put, store, args: [record?: Record<string, unknown>, key?: IDBValidKey]) => {
      const [record, key = record?.[store.keyPath as string] as IDBValidKey] = args;
      if (!isCache(store, key)) return put.apply(store, args);
      shadow.set(key, win.structuredClone(record));
      return remove.call(store, key);
    },
  );

  wrap(prototype, 'delete', (native, store, args) => {
    if (isCache(store, args[0])) shadow.delete(args[0]);
    return native.apply(store, args);
  });
}
