/** The same as for storage, for an SDK that keeps its flags in IndexedDB. */
import { isString, type JsonMap } from '../../../formats/json.ts';
import type { PageWindow } from '../../hook.ts';
import { wrap } from '../../realm.ts';
import { PROTOCOLS } from '../protocols.ts';

const isCache = (key: unknown): key is string =>
  isString(key) && PROTOCOLS.some(({ database }) => database?.test(key));

export function shadowDatabases(win: PageWindow, isBeforeApp: boolean): void {
  const prototype: IDBObjectStore | undefined = win.IDBObjectStore?.prototype;
  const shadow = new Map<string, unknown>();

  wrap(prototype, 'get', (get, store, args) => {
    const request = get.apply(store, args);
    const [key] = args;
    return isCache(key) && (isBeforeApp || shadow.has(key))
      ? Object.defineProperty(request, 'result', { value: shadow.get(key) })
      : request;
  });

  wrap(prototype, 'put', (put, store, args: [record?: JsonMap]) => {
    const key = isString(store.keyPath) && args[0]?.[store.keyPath];
    if (!isCache(key)) return put.apply(store, args);
    shadow.set(key, args[0]);
    return store.delete(key);
  });
}
