/** The look of an overridden flag in any text. It is enough for a warning, and never for a change. */

import { isMap, parse, stringify } from '../../formats/json.ts';
import type { StoredOverride } from '../../formats/override.ts';
import { escapeRegExp } from '../../formats/query.ts';
import { valueAt } from '../../places/stored-copies.ts';
import { isField, textAt } from './collections.ts';

const QUOTE = /\\*"/;

/** Its quotes may be escaped, as they are in JSON inside a string. */
const literally = (json: string): string => json.split(QUOTE).map(escapeRegExp).join(QUOTE.source);

const named = (name = ''): string => `"${literally(`${name}"`)}`;

const pair = (name: string | undefined, raw: string): string =>
  `${named(name)}\\s*:\\s*${literally(stringify(parse(raw)))}(?![\\w.])`;

/** `seen` is the response that the app got. Undefined for an override that leaves nothing to look for. */
export function traceOf(override: StoredOverride, seen: string): string | undefined {
  const { path, value } = override;
  const [outer, last] = [path.at(-2), path.at(-1)];
  const holder = valueAt(seen, path.slice(0, -1));
  if (!value || holder === undefined) return undefined;
  if (isField(seen, override))
    return `${named(outer)}[^}]{0,500}${pair(last, value)}|${pair(last, value)}[^{}]{0,500}${named(outer)}`;
  if (isMap(holder)) return pair(last, value);
  if (Array.isArray(holder) && value === 'true') return `${named(last)}\\s*[,\\]]`;
  return outer && pair(outer, textAt(seen, path.slice(0, -1)) ?? '');
}
