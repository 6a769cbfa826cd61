import { CHANGE_EVENT } from '../formats/stored/record.ts';

/** Hears an Apply in this tab and any write to storage in another. */
export function subscribe(listener: () => void): () => void {
  const events = ['storage', CHANGE_EVENT];
  for (const type of events) addEventListener(type, listener);
  return () => {
    for (const type of events) removeEventListener(type, listener);
  };
}
