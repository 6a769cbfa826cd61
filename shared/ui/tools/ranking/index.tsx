/** Puts flags first, and folds what the tester need not see. A filter opens every fold. */

import { h, type VNode } from 'preact';
import { groupBy } from '../../../formats/edit.ts';
import { idOf, type Place } from '../../../formats/override.ts';
import type { Row } from '../../../places/model.ts';
import type { Arrange, ListView } from '../../model/list-view.ts';
import type { PageModel } from '../../model/page-model.ts';
import { titleOfPlace } from '../../model/reasons.ts';
import { bySource, type Section } from '../../model/sections.ts';
import { plural } from '../../model/wording.ts';
import { Button } from '../../views/controls.tsx';
import { ListAll } from '../add/list-all.tsx';
import { foldAt, idsMarked, isPinned, toggleMark } from '../layout.ts';
import { type Ranked, rank } from './rank.ts';

/** The dotted prefix that every row's name starts with, such as `data.`. */
function sharedPrefix(rows: Row[]): string {
  let prefix = rows[0]?.name.slice(0, rows[0].name.lastIndexOf('.') + 1) ?? '';
  for (const { name } of rows)
    while (!name.startsWith(prefix)) prefix = prefix.replace(/[^.]*\.$/, '');
  return rows.length > 1 ? prefix : '';
}

function fold({ key, rows, otherValues }: Ranked, list: ListView, folded: Set<string>): Section {
  const { isFiltered, page } = list;
  const toggle = (fold: Place): Promise<void> => toggleMark(page, 'folded', [fold]);
  // A section's other values start folded, so for them the `folded` mark means unfolded.
  const [whole, others] = [foldAt(key), foldAt(key, 'other values')];
  const isOpen = isFiltered || !folded.has(idOf(whole));
  const isUnfolded = isFiltered || folded.has(idOf(others));
  const heading = (title: string): VNode => (
    <Button class="fold" action={() => isFiltered || toggle(whole)} aria-expanded={isOpen}>
      {title}
    </Button>
  );
  if (!isOpen) return { key, heading, rows: [] };
  const foot = otherValues.length > 0 && !isFiltered && (
    <Button class="fold aside" action={() => toggle(others)} aria-expanded={isUnfolded}>
      {plural(otherValues.length, 'other value')}
    </Button>
  );
  return {
    key,
    heading,
    foot,
    prefix: sharedPrefix([...rows, ...otherValues]),
    rows: rows.concat(isUnfolded ? otherValues : otherValues.filter(list.isMarked)),
  };
}

/** Pinned rows have no heading for their source, so rows with the same name say where they are. */
const tellApart = (rows: Row[], page: PageModel): Row[] =>
  rows.map((row) =>
    rows.some((other) => other !== row && other.name === row.name)
      ? { ...row, description: `${titleOfPlace(row, page)}. ${row.description ?? ''}`.trim() }
      : row,
  );

/** Pinned flags come first, and what only a search has found comes last. */
export const arrange: Arrange = (sections, list) => {
  const { page } = list;
  const pins = idsMarked(page, 'pinned');
  const folded = idsMarked(page, 'folded');
  const ranked = (some: Section[]): Section[] =>
    rank(some, page).map((one) => fold(one, list, folded));
  if (!pins.size && !page.catalog.found.length) return ranked(sections);
  const groups = groupBy(
    sections.flatMap(({ rows }) => rows),
    (row) => (isPinned(row, pins) ? 'pinned' : row.isSearchHit ? 'found' : 'listed'),
  );
  const pinned = groups.get('pinned');
  const found = groupBy(
    (groups.get('found') ?? []).filter((row) => list.query.trim() || list.isMarked(row)),
    ({ source }) => source,
  );
  return [
    ...(pinned
      ? [{ key: 'pinned', names: { title: 'Pinned' }, rows: tellApart(pinned, page) }]
      : []),
    ...ranked(bySource(groups.get('listed') ?? [])),
    ...[...found].map(([source, rows]) => ({
      key: `found ${source}`,
      names: { about: 'Found by search', title: page.titleOf(source) },
      action: rows[0].path.length > 0 && <ListAll source={source} />,
      rows,
    })),
  ];
};
