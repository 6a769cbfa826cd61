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

/** A fold goes by its section's key, and the one of a section's other values by a step too. */
export const foldAt = (key: string, ...path: string[]): Place => ({
  source: key as Source,
  path,
});

/** A pin is on each place of the flag, in any record, since another page may have only one of them. */
export const pinPlacesOf = (row: Row): Place[] =>
  [row, ...(row.others ?? [])].map((place) => place.inAnyRecord ?? place);

export const isPinned = (row: Row, pins: Set<string>): boolean =>
  pinPlacesOf(row).some((place) => pins.has(idOf(place)));

/** Marks all these places, or none of them if one has the mark. */
export function toggleMark(page: PageModel, mark: Mark, places: Place[]): Promise<void> {
  const before = marked(page, mark);
  const others = before.filter((one) => !places.map(idOf).includes(idOf(one)));
  const after = others.length < before.length ? others : [...others, ...places];
  const overrides = after.length
    ? after.map(({ source, path }) => ({ source, path, value: null }))
    : undefined;
  return page.change({ shelve: [{ shelf: 'layout', name: mark, overrides }] });
}
