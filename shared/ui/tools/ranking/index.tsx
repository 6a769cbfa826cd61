/** Puts flags first, and folds what the tester need not see. A filter sees into every fold. */

import { type ComponentChildren, h, type VNode } from 'preact';
import type { Arrange, ListView } from '../../model/list-view.ts';
import type { Row } from '../../model/row.ts';
import type { Section } from '../../model/sections.ts';
import { plural } from '../../model/wording.ts';
import { Button } from '../../views/controls.tsx';
import { type Ranked, rank } from './rank.ts';

/** Such as `data.`, where that starts the name of every row. */
function sharedPrefix(rows: Row[]): string {
  let prefix = rows[0]?.name.slice(0, rows[0].name.lastIndexOf('.') + 1) ?? '';
  for (const { name } of rows)
    while (!name.startsWith(prefix)) prefix = prefix.replace(/[^.]*\.$/, '');
  return rows.length > 1 ? prefix : '';
}

function fold({ key, rows, settings }: Ranked, list: ListView): Section {
  const { isFiltered, toggledFolds } = list;
  const toggle = (fold: string): unknown => toggledFolds.delete(fold) || toggledFolds.add(fold);
  const settingsKey = `settings of ${key}`;
  const isOpen = isFiltered || !toggledFolds.has(key);
  const isUnfolded = isFiltered || toggledFolds.has(settingsKey);
  const heading = (title: string, text: ComponentChildren): VNode => (
    <Button
      class="fold"
      label={title}
      action={() => isFiltered || toggle(key)}
      aria-expanded={isOpen}
    >
      {text}
    </Button>
  );
  if (!isOpen) return { key, heading, rows: [] };
  const foot = settings.length > 0 && !isFiltered && (
    <Button class="fold aside" action={() => toggle(settingsKey)} aria-expanded={isUnfolded}>
      {plural(settings.length, 'other value')}
    </Button>
  );
  return {
    key,
    heading,
    foot,
    prefix: sharedPrefix([...rows, ...settings]),
    rows: rows.concat(isUnfolded ? settings : settings.filter(list.isMarked)),
  };
}

export const arrange: Arrange = (sections, list) =>
  rank(sections).map((section) => fold(section, list));
