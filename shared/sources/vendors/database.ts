import { stringify } from '../../formats/json.ts';
import type { PageWindow } from '../../page/hook.ts';
import { sharedThroughEvent } from '../../page/realm.ts';
import { PROTOCOLS } from './protocols.ts';

type Records = [key: string, text: string][];

/** SDKs' records in IndexedDB, as read by the previous call. It never creates a database or keeps one open. */
export function databaseRecords(win: PageWindow): Records {
  const kept =
    win.indexedDB && sharedThroughEvent<Record<string, Records>>(win, 'flaglet:databases', {});

  function read({ name, store }: { name: string; store: string }): void {
    const opening = win.indexedDB.open(name);
    opening.onupgradeneeded = () => opening.transaction?.abort();
    opening.onsuccess = () => {
      const database = opening.result;
      if (database.objectStoreNames.contains(store)) {
        const records = database.transaction(store).objectStore(store);
        const all = records.getAll();
        all.onsuccess = () => {
          kept[name] = all.result.map((record) => [
            record[records.keyPath as string],
            stringify(record),
          ]);
        };
      }
      database.close();
    };
  }

  function readThoseAmong(present: IDBDatabaseInfo[]): void {
    for (const { database } of PROTOCOLS) {
      if (!database) continue;
      if (present.some(({ name }) => name === database.name)) read(database);
      else delete kept[database.name];
    }
  }

  win.indexedDB?.databases().then(readThoseAmong, () => {});
  return Object.values(kept ?? {}).flat();
}
