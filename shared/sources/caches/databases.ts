/** A vendor's known records in IndexedDB. */
import { isString, stringify } from '../../formats/json.ts';
import type { Source } from '../../formats/source.ts';
import type { CacheRule, PageWindow } from '../../page/hook.ts';
import { parseFor, wrap } from '../../page/realm.ts';

export interface CachePolicy extends CacheRule {
  /** Whether this IndexedDB record is a known cache. All other records pass untouched. */
  reaches(entry: Source): boolean;
}

export function guardDatabases(win: PageWindow, rule: CachePolicy): void {
  const stores: IDBObjectStore | undefined = win.IDBObjectStore?.prototype;
  const reads = new WeakMap<IDBRequest, { entry: Source; seen?: unknown }>();

  function edited(record: unknown, edit: (text: string) => string | null): unknown {
    const text = isString(record) ? record : stringify(record);
    const next = text && edit(text);
    return next && next !== text ? parseFor(win, next) : record;
  }

  wrap(stores, 'get', (get, store, args) => {
    const request = get.apply(store, args);
    const entry: Source | false = isString(args[0]) && `indexedDB:${args[0]}`;
    if (entry && rule.reaches(entry)) reads.set(request, { entry });
    return request;
  });

  wrap(win.IDBRequest?.prototype, 'result', (read, request) => {
    const own = read.call(request);
    const noted = reads.get(request);
    if (!noted || !own) return own;
    noted.seen ??= edited(own, (text) => rule.read(noted.entry, text));
    return noted.seen;
  });

  for (const method of ['put', 'add'] as const) {
    wrap(stores, method, (put, store, args: [record?: unknown, key?: unknown]) => {
      const key = isString(store.keyPath) ? Object(args[0])[store.keyPath] : args[1];
      const entry: Source | false = isString(key) && `indexedDB:${key}`;
      if (entry && rule.reaches(entry))
        args[0] = edited(args[0], (text) => rule.write(entry, text));
      return put.apply(store, args);
    });
  }
}
