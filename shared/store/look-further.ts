/** What the full edition and the extension add to a snapshot. */

import type { Source } from '../formats/source.ts';
import type { SavedSet, ShelfName } from '../formats/stored/shelf.ts';
import type { Page, Reading, SourceKind } from '../sources/kind.ts';
import { search } from './search.ts';
import { shelves } from './shelves.ts';
import type { Snapshot } from './snapshot.ts';
import { readLikelyCopies } from './stored-copies.ts';
import { lookAtStrays } from './strays.ts';

/** Gives the fallback for a read that fails, and reports that. */
export type Attempt = <T>(read: () => T, fallback: T) => T;

export function lookFurther(
  page: Page,
  kinds: SourceKind[],
  listed: Reading[],
  query: string,
  attempt: Attempt,
): Partial<Snapshot> {
  const shelf = (name: ShelfName): SavedSet[] => attempt(() => shelves.load(page.win, name), []);
  const layout = shelf('layout');
  const pins = layout.find(({ name }) => name === 'pinned')?.overrides ?? [];
  return {
    ...lookAtStrays(page, kinds),
    readings: [...listed, ...attempt(() => readLikelyCopies(page, kinds, listed), [])],
    suggestions: kinds.flatMap(({ prefix, suggest }) =>
      attempt(() => suggest?.(page) ?? [], []).map((name): Source => `${prefix}:${name}`),
    ),
    shelves: { presets: shelf('presets'), undo: shelf('undo'), bisect: shelf('bisect'), layout },
    found: attempt(() => search(page, kinds, query, pins), undefined),
  };
}

export type LookFurther = typeof lookFurther;
