/** What the tester has pinned and folded on this site. */
import { type FlagAddress, idOf } from '../../formats/override.ts';
import type { Source } from '../../formats/source.ts';
import type { Survey } from '../model/survey.ts';

type Mark = 'pinned' | 'folded';

const marked = ({ page }: Survey, mark: Mark): FlagAddress[] =>
  page.shelves.layout.find(({ name }) => name === mark)?.overrides ?? [];

export const idsMarked = (survey: Survey, mark: Mark): Set<string> =>
  new Set(marked(survey, mark).map(idOf));

/** A fold goes by its section's key, and the one of a section's other values by a step too. */
export const foldAt = (key: string, ...path: string[]): FlagAddress => ({
  source: key as Source,
  path,
});

export function toggleMark(
  survey: Survey,
  mark: Mark,
  { source, path }: FlagAddress,
): Promise<void> {
  const before = marked(survey, mark);
  const others = before.filter((one) => idOf(one) !== idOf({ source, path }));
  const after = others.length < before.length ? others : [...others, { source, path }];
  const overrides = after.length ? after.map((one) => ({ ...one, value: null })) : undefined;
  return survey.change({ shelve: [{ shelf: 'layout', name: mark, overrides }] });
}
