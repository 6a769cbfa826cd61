/** The warnings that overrides have got out, for the editions that show them. */

import { tryOrUndefined } from '../formats/errors.ts';
import { sameValue } from '../formats/json.ts';
import { idOf, inAllPlaces, type StoredOverride } from '../formats/override.ts';
import { readValues } from '../formats/patch.ts';
import type { OverridesRecord } from '../formats/stored/record.ts';
import { parseStrays, printStrays, STRAYS_KEY, type Stray } from '../formats/stored/strays.ts';
import { type PageWindow, whilePaused } from '../page/hook.ts';
import type { Write } from '../page/transaction.ts';
import { kindOf, type Page, type SourceKind } from '../sources/kind.ts';
import type { Change, Snapshot } from './snapshot.ts';

const load = (win: PageWindow): Stray[] => parseStrays(win.localStorage.getItem(STRAYS_KEY));

/** The strays that still hold. A stray in storage or a cookie ends once its place has another value, or is ticked. */
function standing(all: Stray[], page: Page, kinds: SourceKind[]): Stray[] {
  const ticked = new Set(all.length ? page.record.overrides.map(idOf) : []);
  return all.filter(({ place }) => {
    if (!place) return true;
    const seen = kindOf(kinds, place.source)?.read(place.source, page)?.seen ?? null;
    return !ticked.has(idOf(place)) && sameValue(readValues(seen, [place])[0] ?? null, place.value);
  });
}

export function lookAtStrays(
  page: Page,
  kinds: SourceKind[],
): Pick<Snapshot, 'strays' | 'hasSpentStrays'> {
  page.hook?.lookAtEntries?.();
  return whilePaused(page.hook, () => {
    const all = tryOrUndefined(() => load(page.win)) ?? [];
    const now = standing(all, page, kinds);
    const older = Object.entries(page.record.strays ?? {}).map(([key, where]) => ({
      where,
      flag: key.slice(where.length + 1),
    }));
    return { strays: [...older, ...now], hasSpentStrays: now.length < all.length };
  });
}

/** The strays that a change puts back or ticks. They are treated as overrides, so the app's own value is restored. */
function toUndo(
  win: PageWindow,
  { overrides }: OverridesRecord,
  { putBack, set = [] }: Change,
): StoredOverride[] {
  const wanted = new Set([putBack, ...inAllPlaces(set).map(idOf)]);
  for (const override of overrides) wanted.delete(idOf(override));
  return (tryOrUndefined(() => load(win)) ?? []).flatMap(({ place }) =>
    place && !place.isRecovered && wanted.has(idOf(place)) ? place : [],
  );
}

/** `page.record` includes the places from `toUndo`. A strays entry from a newer release is left alone. */
function writesFor(page: Page, kinds: SourceKind[], { dismissStrays }: Change): Write[] {
  const all = tryOrUndefined(() => load(page.win));
  const text = printStrays(all && !dismissStrays ? standing(all, page, kinds) : []);
  return all ? [{ store: page.win.localStorage, key: STRAYS_KEY, text }] : [];
}

export const strayStore = { toUndo, writesFor };

export type Strays = typeof strayStore;
