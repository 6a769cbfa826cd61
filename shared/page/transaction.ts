export type KeyValueStore = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

export interface Write {
  store: KeyValueStore;
  key: string;
  /** Null removes the entry. */
  text: string | null;
}

/** Makes all the writes or none. Undoing in reverse order cannot exceed the quota, as each state fitted before. */
export function commit(writes: Write[]): void {
  const undos: Write[] = [];
  try {
    for (const write of writes) {
      const before = write.store.getItem(write.key);
      if (before === write.text) continue;
      put(write);
      undos.unshift({ ...write, text: before });
    }
  } catch (error) {
    undos.forEach(put);
    throw error;
  }
}

function put({ store, key, text }: Write): void {
  if (text === null) store.removeItem(key);
  else store.setItem(key, text);
}

export function describeError(error: unknown): string {
  const { name, message } = Object(error);
  if (name === 'QuotaExceededError') return 'This site’s storage is full.';
  return name === 'SecurityError'
    ? 'The browser blocks storage on this page. Allow its cookies, third-party ones too.'
    : message;
}
