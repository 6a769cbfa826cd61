/** `"{\"promo\":true}"`: any shape inside a string, as in a storage entry or redux-persist. */
import { isContainer, isString, parse, stringify, toText } from '../json.ts';
import { findSplice } from '../splice.ts';

const CHARACTER_OR_ESCAPE = /\\u....|\\?./gs;

/** The object or array that a string encodes; any other value as it is. */
export const decode = (value: unknown): unknown =>
  (isString(value) && isContainer(value) && parse(value)) || value;

export function writeEncoded(json: string, edit: (text: string) => string): string {
  const text = toText(json);
  const next = edit(text);
  if (next === text) return json;
  if (json === stringify(text)) return stringify(next);

  // The app has escapes of its own, such as `\/`, so keep its spelling of each character.
  const spelled = json.slice(1, -1).match(CHARACTER_OR_ESCAPE) ?? [];
  const { start, end, text: inserted } = findSplice(text, next);
  const before = spelled.slice(0, start).join('');
  return `"${before}${stringify(inserted).slice(1, -1)}${spelled.slice(end).join('')}"`;
}
