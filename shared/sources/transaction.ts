export type Keeper = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** Null text removes the entry. */
export type Write = [keeper: Keeper, key: string, text: string | null];

/** Makes all the writes or none. Undoing in reverse passes only through states that fitted before. */
export function commit(writes: Write[]): void {
  const undos: Write[] = [];
  try {
    for (const [keeper, key, text] of writes) {
      const before = keeper.getItem(key);
      if (before === text) continue;
      put([keeper, key, text]);
      undos.unshift([keeper, key, before]);
    }
  } catch (error) {
    undos.forEach(put);
    throw error;
  }
}

function put([keeper, key, text]: Write): void {
  if (text === null) keeper.removeItem(key);
  else keeper.setItem(key, text);
}

export function describeError(error: unknown): string {
  const { name, message } = error as Error;
  if (name === 'QuotaExceededError') return 'This site’s storage is full.';
  return name === 'SecurityError' ? 'The browser blocks storage on this page.' : message;
}
