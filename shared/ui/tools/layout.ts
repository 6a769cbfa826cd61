/** What the tester has pinned and folded on this site. */
import { idOf, type Place } from '../../formats/override.ts';
import type { Source } from '../../formats/source.ts';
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

export function toggleMark(page: PageModel, mark: Mark, { source, path }: Place): Promise<void> {
  const before = marked(page, mark);
  const others = before.filter((one) => idOf(one) !== idOf({ source, path }));
  const after = others.length < before.length ? others : [...others, { source, path }];
  const overrides = after.length ? after.map((one) => ({ ...one, value: null })) : undefined;
  return page.change({ shelve: [{ shelf: 'layout', name: mark, overrides }] });
}
