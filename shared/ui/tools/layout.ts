/** What the tester has pinned and folded on this site. */
import { idOf, type Place } from '../../formats/override.ts';
import type { Source } from '../../formats/source.ts';
import type { Row } from '../../places/model.ts';
import type { PageModel } from '../model/page-model.ts';

type Mark = 'pinned' | 'folded';

const marked = ({ snapshot }: PageModel, mark: Mark): Place[] =>
  snapshot.shelves.layout?.find(({ name }) => name === mark)?.overrides ?? [];

export const idsMarked = (page: PageModel, mark: Mark): Set<string> =>
  new Set(marked(page, mark).map(idOf));

/** A fold is stored as a place: `[]` under the section's key, or `['other values']` for that part of it. */
export const foldAt = (key: string, ...path: string[]): Place => ({
  source: key as Source,
  path,
});

/** Pin every place of the flag, without record ids, since another page may have only one of the places. */
export const pinPlacesOf = (row: Row): Place[] =>
  [row, ...(row.others ?? [])].map((place) => place.inAnyRecord ?? place);

export const isPinned = (row: Row, pins: Set<string>): boolean =>
  pinPlacesOf(row).some((place) => pins.has(idOf(place)));

/** Unmarks all these places if any is marked, and otherwise marks them all. */
export function toggleMark(page: PageModel, mark: Mark, places: Place[]): Promise<void> {
  const before = marked(page, mark);
  const others = before.filter((one) => !places.map(idOf).includes(idOf(one)));
  const after = others.length < before.length ? others : [...others, ...places];
  const overrides = after.length
    ? after.map(({ source, path }) => ({ source, path, value: null }))
    : undefined;
  return page.change({ shelve: [{ shelf: 'layout', name: mark, overrides }] });
}
