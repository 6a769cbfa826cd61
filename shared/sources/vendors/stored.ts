/** What SDKs keep in storage, cookies and IndexedDB. */
import { parseCookies } from '../../formats/cookies.ts';
import { tryOrUndefined } from '../../formats/errors.ts';
import { asMap, isMap, type JsonMap, parse } from '../../formats/json.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { decodeText } from '../../formats/url-text.ts';
import { oncePerRead, type Page } from '../kind.ts';
import { entriesOf } from '../storage/entries.ts';
import { databaseRecords } from './database.ts';
import type { Vendor } from './vendor.ts';

export const storedTexts = oncePerRead(
  ({ win }): { source: Source; text: string }[] =>
    // Blocked storage is reported by its own kind.
    tryOrUndefined(() => [
      ...entriesOf(win),
      ...parseCookies(win.document.cookie).map(({ name, value }) => ({
        source: `cookie:${name}` as const,
        text: decodeText(value),
      })),
      ...databaseRecords(win).map(([key, text]) => ({ source: `indexedDB:${key}` as const, text })),
    ]) ?? [],
);

export function sdkOverridesOf({ sdkOverrides }: Vendor, page: Page): JsonMap {
  const maps = storedTexts(page)
    .filter(({ source }) => sdkOverrides?.key.test(nameOf(source)))
    .map(({ text }) => tryOrUndefined(() => sdkOverrides?.in(asMap(parse(text)))));
  return Object.assign({}, ...maps.filter(isMap));
}

export const sealedCacheOf = ({ sealed }: Vendor, page: Page): Source | undefined =>
  sealed && storedTexts(page).find(({ text }) => sealed.mark.test(text))?.source;
