/** IndexedDB and Cache Storage. Only a vendor's known records are within reach; of other copies, the tester is told. */
import { isString, type JsonMap, stringify } from '../../formats/json.ts';
import type { Source } from '../../formats/source.ts';
import type { CacheRule, Hook, PageWindow } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';
import { adopt, wrap } from '../../page/realm.ts';

export interface Rule extends CacheRule {
  /** Whether it can lay overrides over this record of IndexedDB. Any other is out of reach. */
  reaches?(place: Source): boolean;
}

/** Undefined for a record that has no JSON. */
function textOf(record: unknown): string | undefined {
  try {
    return isString(record) ? record : stringify(record);
  } catch {
    return undefined;
  }
}

export function guardDatabases(win: PageWindow, hook: Hook, rule: Required<Rule>): void {
  const stores: IDBObjectStore | undefined = win.IDBObjectStore?.prototype;
  const reads = new WeakMap<IDBRequest, { place: Source; seen?: unknown }>();

  function edited(record: unknown, edit: (text: string) => string | null): unknown {
    const text = textOf(record);
    const next = text && edit(text);
    return next && next !== text ? win.JSON.parse(next) : record;
  }

  /** A later write with no override in it mends the place. */
  function noteCopy(place: Source, title: string, text = ''): void {
    const isStray = rule.write(place, text) !== text;
    if (isStray === !!hook.record.strays?.[place]) return;
    remember(win, hook, (record) => {
      record.strays = { ...record.strays, [place]: title };
      if (!isStray) delete record.strays[place];
    });
  }
  const isWorthALook = (): boolean => hook.overrides.size > 0 || !!hook.record.strays;

  wrap(stores, 'get', (get, store, args) => {
    const request = get.apply(store, args) as IDBRequest;
    const place: Source | false = isString(args[0]) && `indexedDB:${args[0]}`;
    if (place && rule.reaches(place)) reads.set(request, { place });
    return request;
  });

  wrap(win.IDBRequest?.prototype, 'result', (read, request) => {
    const own = read.call(request);
    const noted = reads.get(request);
    if (!noted || !own) return own;
    noted.seen ??= edited(own, (text) => rule.read(noted.place, text));
    return noted.seen;
  });

  for (const method of ['put', 'add']) {
    wrap(stores, method, (put, store, args: [record?: JsonMap, key?: unknown]) => {
      const key = textOf(isString(store.keyPath) ? args[0]?.[store.keyPath] : args[1]);
      const place: Source = `indexedDB:${key}`;
      if (rule.reaches(place))
        args[0] = edited(args[0], (text) => rule.write(place, text)) as JsonMap;
      else if (isWorthALook()) {
        const { name } = store.transaction.db;
        noteCopy(`indexedDB:${name}/${store.name}/${key}`, `IndexedDB (${name})`, textOf(args[0]));
      }
      return put.apply(store, args);
    });
  }

  wrap(
    win.Cache?.prototype,
    'put',
    (put, cache, args: [request?: Request, response?: Response]) => {
      const [request, response] = args;
      // A fetched response is stored with the server's own body.
      const isMade = response?.url === '' && !response.bodyUsed && !response.body?.locked;
      if (isMade && isWorthALook()) {
        const note = (text: string): void =>
          noteCopy(`cacheStorage:${request?.url ?? request}`, 'Cache Storage', text);
        response
          .clone()
          .text()
          .then(
            adopt(win, note),
            adopt(win, () => {}),
          );
      }
      return put.apply(cache, args);
    },
  );
}
