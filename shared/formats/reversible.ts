/** Putting overrides into a source's JSON so that they can be taken out again exactly. */
import { containerOf, type Edit } from './edit.ts';
import { type Raw, sameValue } from './json.ts';
import { addsRecord, blankParent, type StoredOverride, toEdits } from './override.ts';
import { patch, readValues } from './patch.ts';
import { findSplice, fingerprint } from './splice.ts';
import type { Repair } from './stored/record.ts';

/** Puts the original back, unless the app has changed the value since. */
const restore = ({ path, value, original, parent, container }: StoredOverride): Edit => ({
  path,
  container: containerOf({ path, value, parent, container }),
  update: (current) => (sameValue(current, value) ? original : current),
});

export function undoOverrides(seen: Raw, overrides: StoredOverride[], repair?: Repair): Raw {
  const made = overrides.filter((override) => override.madeParent);
  const dropIfBlank = made.map(
    (override): Edit => ({
      path: override.path.slice(0, -1),
      update: (current) => (current === blankParent(override, true) ? null : current),
    }),
  );
  const restored = patch(patch(seen, overrides.map(restore)), dropIfBlank);
  if (restored === '"[]"' && overrides.some(({ madeSource }) => madeSource)) return null;
  if (!repair || !restored) return restored;
  const [expected, start, end, text] = repair;
  if (fingerprint(restored) !== expected) return restored;
  return restored.slice(0, start) + text + restored.slice(end);
}

/**
 * Puts overrides into a source that holds text. Undoing them puts a removed item back at the end of its
 * list, so the repair holds the one splice that restores the exact text. It is small even for a large entry.
 */
export function applyOverrides(
  own: Raw,
  overrides: StoredOverride[],
): { raw: Raw; repair?: Repair } {
  const added = overrides.filter(({ parent, path }) => parent && path.length);
  const parents = added.map(({ path }) => ({ path: path.slice(0, -1) }));
  // Read the flags along with their parents, since only a flag's path tells what shape an empty list has.
  const found = readValues(own, [...parents, ...added]);
  added.forEach((override, index) => {
    override.madeParent = found[index] === null;
    const isNewShape = addsRecord(override) || override.parent === '""';
    override.madeSource = (own === null && isNewShape) || undefined;
  });

  const raw = patch(own, toEdits(overrides, { isText: true }));
  const restored = undoOverrides(raw, overrides);
  if (!own || !restored || restored === own) return { raw };
  const { start, end, text } = findSplice(restored, own);
  return { raw, repair: [fingerprint(restored), start, end, text] };
}
