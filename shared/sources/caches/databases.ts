/** IndexedDB and Cache Storage. Only a vendor's known records are within reach; of other copies, the tester is told. */
import { isString, stringify } from '../../formats/json.ts';
import type { Source } from '../../formats/source.ts';
import type { CacheRule, Hook, PageWindow } from '../../page/hook.ts';
import { adopt, parseFor, wrap } from '../../page/realm.ts';
import { toJson } from '../globals/to-json.ts';
import { noteStrays } from './strays.ts';

export interface CachePolicy extends CacheRule {
  /** Whether it can put overrides into this record of IndexedDB. Any other is out of reach. */
  reaches?(entry: Source): boolean;
  /** Whether the app has had any override that it could write. */
  isNeeded(): boolean;
  /** The ids of the overrides that a text may hold. */
  heldIn(text: string): string[];
}

export function guardDatabases(win: PageWindow, hook: Hook, rule: Required<CachePolicy>): void {
  const stores: IDBObjectStore | undefined = win.IDBObjectStore?.prototype;
  const reads = new WeakMap<IDBRequest, { entry: Source; seen?: unknown }>();

  function edited(record: unknown, edit: (text: string) => string | null): unknown {
    const text = isString(record) ? record : stringify(record);
    const next = text && edit(text);
    return next && next !== text ? parseFor(win, next) : record;
  }

  function lookAt(record: unknown, where: string): void {
    try {
      // It gives up on a large record, and passes over bytes, so that no write has to wait.
      const text = toJson(record, hook, { isWanted: false });
      if (text) noteStrays(win, hook, rule.heldIn(text), where);
    } catch {
      // The manual states this limit.
    }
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
      else if (rule.isNeeded()) lookAt(args[0], `IndexedDB (${store.transaction.db.name})`);
      return put.apply(store, args);
    });
  }

  wrap(
    win.Cache?.prototype,
    'put',
    (put, cache, args: [request?: Request, response?: Response]) => {
      const [, response] = args;
      // A fetched response is stored with the server's own body.
      const isMade = response?.url === '' && !response.bodyUsed && !response.body?.locked;
      const isText = /json|text\/plain/.test(response?.headers?.get('content-type') ?? '');
      if (isMade && isText && rule.isNeeded()) {
        const note = (text: string): void => lookAt(text, 'Cache Storage');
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
