/** What every source that is text has in common: one way to give it to the app, and one to tell what the app got. */

import { IS_COMPACT } from '../formats/compact.ts';
import type { Listing } from '../formats/flag.ts';
import { type Raw, toRaw, toText } from '../formats/json.ts';
import { type StoredOverride, toEdits } from '../formats/override.ts';
import { patch } from '../formats/patch.ts';
import { prefixOf, type Source } from '../formats/source.ts';
import { decodeText, encodeLike } from '../formats/url-text.ts';
import { type Hook, type NotedText, noteRead, readKeyOf } from '../page/hook.ts';
import { placeFinderOf, type Reach } from '../places/followers.ts';
import type { Reading } from './kind.ts';

/** How a source spells its text. */
interface Encoding {
  /** False for text that is known to be valid JSON, and so can be patched as it is. */
  isText: boolean;
  toRaw(own: string | null): Raw;
  fromRaw(raw: Raw, own: string | null): string | null;
}

const PLAIN: Encoding = { isText: true, toRaw, fromRaw: (raw) => raw && toText(raw) };

export const VALID_JSON: Encoding = {
  isText: false,
  toRaw: (own) => own,
  fromRaw: (raw, own) => raw ?? own,
};

export const asRaw = (spelled: string): Raw => toRaw(decodeText(spelled));

/** Text that may be URL-encoded, as in a cookie or an attribute. */
export const URL_ENCODED: Encoding = {
  isText: true,
  toRaw: (own) => asRaw(own ?? ''),
  fromRaw: (raw, own) => (raw ? encodeLike(toText(raw), own ?? '') : own),
};

/** The app's value that each override replaced. An override that found no place is left out. */
export type Replaced = Map<StoredOverride, Raw>;

interface GiveOptions {
  /** By default, plain text. An override may then unset the whole text, which gives null. */
  encoding?: Encoding;
  /** By default, all the source's overrides, including followers that a name or Override everywhere finds now. */
  overrides?: StoredOverride[];
  reach?: Reach;
  /** False for a text that is being stored, or patched ahead of a read. Call `noteRead` when the app does read it. */
  isRead?: boolean;
  /** If this rejects the patched text, as for a `;` in a cookie, the app gets its own text. */
  canHold?(text: string): boolean;
  /** Not called again for a read of a text that is known to hold its overrides. */
  onPatch?(replaced: Replaced): void;
}

interface Patched {
  text: string | null;
  replaced: Replaced;
}

/** The last text that these overrides left as it was. Some apps read an entry for each flag. */
const unchanged = new WeakMap<StoredOverride[], Patched>();

/** By source, the last text that held an override. Kept in `hook.markup`, where released builds look for it. */
export function givenTexts(hook: Hook): Map<Source, NotedText> {
  hook.markup ??= new Map();
  return hook.markup;
}

/**
 * The text that the app is to get in place of its own. Every guard of text calls this. It patches,
 * and notes the own text, the text given and the read, from which each override's status follows.
 */
export function giveText(
  hook: Hook,
  source: Source,
  own: string,
  options: GiveOptions & { encoding: Encoding },
): string;
export function giveText(
  hook: Hook,
  source: Source,
  own: string | null,
  options?: GiveOptions,
): string | null;
export function giveText(
  hook: Hook,
  source: Source,
  own: string | null,
  { overrides: chosen, encoding = PLAIN, reach, isRead = true, canHold, onPatch }: GiveOptions = {},
): string | null {
  if (!IS_COMPACT && own && !chosen) placeFinderOf(hook)?.(source, own, reach, encoding.toRaw);
  const overrides = chosen ?? hook.overrides.get(source);
  if (!overrides?.length) return own;
  let patched = unchanged.get(overrides);
  if (!isRead || patched?.text !== own) {
    patched = patchText(own, overrides, encoding);
    if (patched.text && canHold?.(patched.text) === false)
      patched = { text: own, replaced: new Map() };
    if (patched.text === own) unchanged.set(overrides, patched);
    onPatch?.(patched.replaced);
  }
  const { text: seen, replaced } = patched;
  // A flag that is to be unset may be absent already.
  const held = overrides.filter((one) => replaced.has(one) || one.value === null);
  if (isRead) noteRead(hook, source, held);

  // The compact edition's only text source is storage, which is read as it stands and needs no notes.
  if (IS_COMPACT) return seen;
  // Flaglet's own later read must not overwrite the note of what the app got.
  if (hook.paused && isRead && overrides.some((one) => hook.delivered?.has(readKeyOf(one))))
    return seen;
  const notes = givenTexts(hook);
  if (!replaced.size && isRead) notes.delete(source);
  // If `own` is our last output coming back, keep the earlier note, which has the app's real values.
  else if (replaced.size && own && seen !== null && own !== notes.get(source)?.seen)
    notes.set(source, { own, seen });
  return seen;
}

/** Patches as `giveText` does, but notes nothing. */
export function patchText(
  own: string | null,
  overrides: StoredOverride[],
  encoding = PLAIN,
): Patched {
  const replaced: Replaced = new Map();
  const raw = encoding.toRaw(own);
  const next = patch(
    raw,
    toEdits(overrides, {
      isText: encoding.isText,
      onReplace: (override, current) => replaced.set(override, current),
    }),
  );
  return { text: next === raw ? own : encoding.fromRaw(next, own), replaced };
}

/**
 * A source as `giveText` last gave it, even if the app has changed or removed it since. If `giveText` noted nothing,
 * the `present` text is used. Pass the same encoding as to `giveText`.
 */
export function readText(
  source: Source,
  present: string | undefined,
  hook?: Hook,
  { toRaw }: Encoding = PLAIN,
): Reading | undefined {
  const noted = hook && givenTexts(hook).get(source);
  if (noted) return { source, own: toRaw(noted.own), seen: toRaw(noted.seen) };
  return present === undefined ? undefined : { source, seen: toRaw(present) };
}

/** A cookie or a piece of markup that is one flag holds nothing but text, and cannot be unset. */
export function keepAsText(found: Listing): Listing {
  for (const flag of found.flags) {
    if (!flag.path.length) Object.assign(flag, { fixedType: 'string', isRequired: true });
  }
  return found;
}

/** Whether a guard has work: its kind has an override, or a name or Override everywhere may bring one. */
export const isInUse = ({ record }: Hook, prefix: string): boolean =>
  record.watch ||
  record.overrides.some(({ source, within = [source] }) =>
    within.some((one) => prefixOf(one) === prefix),
  );
