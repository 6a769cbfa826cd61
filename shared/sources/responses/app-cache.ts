import { stringify } from '../../formats/json.ts';
import type { PageWindow } from '../hook.ts';
import { isFlagletKey } from '../storage/entries.ts';
import type { Write } from '../transaction.ts';

/** A quoted ETag, as the standard has it, or an HTTP date: too distinctive to match anything else. */
const isDistinctive = (validator: string): boolean =>
  validator.includes('"') || validator.endsWith(' GMT');

/**
 * An app may have cached an overridden response under its validator. The server would answer 304 to
 * that for ever, and the override would outlive its reset. Blanking it makes the app fetch afresh.
 */
export function expireCachedResponses(win: PageWindow, validators: string[]): Write[] {
  const marks = validators.filter(isDistinctive);
  const blank = (text: string, mark: string): string =>
    text === mark ? '' : text.replaceAll(stringify(mark), '""');
  if (!marks.length) return [];
  return [win.localStorage, win.sessionStorage].flatMap((storage) =>
    Object.keys(storage).flatMap((key): Write[] => {
      const text = storage.getItem(key) ?? '';
      const next = marks.reduce(blank, text);
      return next === text || isFlagletKey(key) ? [] : [{ keeper: storage, key, text: next }];
    }),
  );
}
