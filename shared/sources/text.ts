import type { Found } from '../formats/flag.ts';
import { toRaw, toText } from '../formats/json.ts';
import { enforce, type Override } from '../formats/override.ts';
import { patch } from '../formats/patch.ts';
import { decodeText, encodeLike } from '../formats/url-text.ts';

/** Lays overrides over text that may be URL-encoded, and tells whether it has a place for any. */
export function overlayText(
  own: string,
  overrides: Override[] = [],
): { text: string; isMet: boolean } {
  let isMet = false;
  const raw = toRaw(decodeText(own));
  const meet = (): void => {
    isMet = true;
  };
  const next = patch(raw, enforce(overrides, { meet, isText: true }));
  return { text: next && next !== raw ? encodeLike(toText(next), own) : own, isMet };
}

/** A cookie or a piece of markup that is one flag holds nothing but text, and cannot be unset. */
export function keepAsText(found: Found): Found {
  for (const flag of found.flags) {
    if (!flag.path.length) Object.assign(flag, { fixedType: 'string', isRequired: true });
  }
  return found;
}
