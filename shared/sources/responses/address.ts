import { isString } from '../../formats/json.ts';
import { fitsFlags, suggestsConfig } from '../../formats/naming.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import type { PageWindow } from '../../page/hook.ts';
import type { Call } from '../network/tap.ts';

/** Every guard asks this of every request, and the page's location is slow to read. */
const sources = new WeakMap<URL, Source>();

/** By its path, so that the query may change. */
export function responseSource(win: PageWindow, url: URL): Source {
  const source =
    sources.get(url) ??
    `response:${url.origin === win.location.origin ? '' : url.origin}${url.pathname}`;
  sources.set(url, source);
  return source;
}

/** Without its origin and its operation. */
export const pathOf = (source: Source): string =>
  nameOf(source).replace(/^https?:\/\/[^/]*|#.*/g, '');

export function isNamedForFlags(source: Source): boolean {
  const path = pathOf(source);
  return fitsFlags(path) || suggestsConfig(path);
}

const OPERATION_NAME =
  /operationName"?\s*[:=]\s*"?(?!null\b)(\w+)|"query":\s*"(?:\\n|\s)*query (\w+)/;

/** GraphQL asks all its questions on one path: `response:/graphql#Flags`. */
export function withOperation(source: Source, { url, body }: Pick<Call, 'url' | 'body'>): Source {
  const [, given, declared] = (isString(body) ? body : url.search).match(OPERATION_NAME) ?? [];
  const operation = given ?? declared;
  return operation ? `${source}#${operation}` : source;
}

export const withoutOperation = (source: Source): Source => source.replace(/#.*/, '') as Source;
