import type { PageWindow } from '../early/hook.ts';
import { stringify } from '../formats/json.ts';
import type { Write } from './transaction.ts';

/**
 * An SDK may have cached an overridden response under its ETag. The server would answer 304 to that
 * for ever, and the override would outlive its reset. Blanking the ETag makes the SDK fetch afresh.
 */
export function expireCachedResponses({ localStorage }: PageWindow, etags: string[]): Write[] {
  // Only a quoted ETag, as the standard has it, is too distinctive to match anything else.
  const marks = etags.filter((etag) => etag.includes('"')).map((etag) => stringify(etag));
  return Object.keys(localStorage).flatMap((key): Write[] => {
    const text = localStorage.getItem(key) ?? '';
    const next = marks.reduce((rest, mark) => rest.split(mark).join('""'), text);
    return next === text || key.startsWith('flaglet:') ? [] : [[localStorage, key, next]];
  });
}
