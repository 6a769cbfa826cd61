/** localStorage and sessionStorage entries. */
import type { PageWindow } from '../early/hook.ts';
import { type Raw, toRaw, toText } from '../formats/json.ts';
import { mentionsFlags, suggestsFlags } from '../formats/naming.ts';
import { editParent, enforce, type Override, restore } from '../formats/override.ts';
import { patch, readValues } from '../formats/patch.ts';
import { FLAGS_ENTRY, isStorage, kindOf, nameOf, type Source } from '../formats/source.ts';
import { findSplice, fingerprint } from '../formats/splice.ts';
import type { OverridesRecord, Repair } from '../formats/stored/record.ts';
import type { Reading } from './page.ts';
import type { Write } from './transaction.ts';

const KINDS = ['localStorage', 'sessionStorage'] as const;

const storageOf = (win: PageWindow, source: Source): Storage =>
  win[kindOf(source) as (typeof KINDS)[number]];

const readEntry = (win: PageWindow, source: Source): Raw =>
  toRaw(storageOf(win, source).getItem(nameOf(source)));

export const entryWrite = (win: PageWindow, source: Source, raw: Raw): Write => [
  storageOf(win, source),
  nameOf(source),
  raw && toText(raw),
];

export const overridesOf = ({ overrides }: OverridesRecord, source: Source): Override[] =>
  overrides.filter((override) => override.source === source);

export const sourcesOf = ({ sources, overrides }: OverridesRecord): Source[] => [
  ...new Set([...sources, ...overrides.map(({ source }) => source)]),
];

export function appEntries(
  win: PageWindow,
  isWanted: (key: string, text: string) => boolean,
): Source[] {
  return KINDS.flatMap((kind) =>
    Object.keys(win[kind])
      .filter((key) => !key.startsWith('flaglet:') && isWanted(key, win[kind].getItem(key) ?? ''))
      .sort()
      .map((key): Source => `${kind}:${key}`),
  );
}

export function readEntries(win: PageWindow, record: OverridesRecord): Reading[] {
  const likely = appEntries(win, (key, text) => suggestsFlags(key) || mentionsFlags(text));
  const sources = new Set([FLAGS_ENTRY, ...likely, ...sourcesOf(record).filter(isStorage)]);
  return [...sources].map((source) => {
    const seen = readEntry(win, source);
    const overrides = overridesOf(record, source);
    if (!overrides.length) return { source, seen };
    return { source, seen, own: undoOverrides(seen, overrides, record.repairs[source]) };
  });
}

/** The entry as it stands now, less our overrides. */
export const readOwnEntry = (win: PageWindow, record: OverridesRecord, source: Source): Raw =>
  undoOverrides(readEntry(win, source), overridesOf(record, source), record.repairs[source]);

export function undoOverrides(seen: Raw, overrides: Override[], repair?: Repair): Raw {
  const made = overrides.filter((override) => override.madeParent);
  const dropIfBlank = made.map((override) =>
    editParent(override, (current, blank) => (current === blank ? null : current)),
  );
  const restored = patch(patch(seen, restore(overrides)), dropIfBlank);
  if (!repair || !restored || fingerprint(restored) !== repair[0]) return restored;
  const [, start, end, text] = repair;
  return restored.slice(0, start) + text + restored.slice(end);
}

/**
 * Lays overrides over the app's own entry. Undoing them puts a removed item back at the end of its
 * list, so the repair holds what else it takes to get the exact text: little, even for a large entry.
 */
export function overrideEntry(own: Raw, overrides: Override[]): { raw: Raw; repair?: Repair } {
  const added = overrides.filter(({ parent, path }) => parent && path.length);
  const parents = added.map(({ path }) => ({ path: path.slice(0, -1) }));
  // Read along with the flags themselves, whose paths tell an empty list's shape.
  const found = readValues(own, [...parents, ...added]);
  added.forEach((override, index) => {
    override.madeParent = found[index] === null;
  });

  const raw = patch(own, enforce(overrides));
  const restored = undoOverrides(raw, overrides);
  if (!own || !restored || restored === own) return { raw };
  return { raw, repair: [fingerprint(restored), ...findSplice(restored, own)] };
}
