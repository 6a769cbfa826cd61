import { isMap, parse, type Raw, stringify } from '../../formats/json.ts';
import { suggestsFlags } from '../../formats/naming.ts';

/** A collection of flags is replaced whole, so that one which is gone does not linger. */
function merge(earlier: unknown, later: unknown): unknown {
  if (!isMap(earlier) || !isMap(later)) return later;
  const changed = Object.entries(later).map(([key, value]) => [
    key,
    suggestsFlags(key) ? value : merge(earlier[key], value),
  ]);
  return { ...earlier, ...Object.fromEntries(changed) };
}

/** The answers on one path as one piece of JSON. An override holds in whichever has its place. */
export const mergeAnswers = (texts: Raw[]): Raw =>
  (texts.length > 1 && stringify(texts.map(parse).reduce(merge))) || (texts.at(-1) ?? null);
