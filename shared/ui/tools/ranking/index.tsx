/** Puts flags first, and folds what the tester need not see. A filter sees into every fold. */

import { h, type VNode } from 'preact';
import type { Arrange, ListView } from '../../model/list-view.ts';
import type { Section } from '../../model/sections.ts';
import { plural } from '../../model/wording.ts';
import { Button } from '../../views/controls.tsx';
import { type Ranked, rank } from './rank.ts';

function fold({ key, rows, settings }: Ranked, list: ListView): Section {
  const { isFiltered, toggledFolds } = list;
  const toggle = (fold: string): unknown => toggledFolds.delete(fold) || toggledFolds.add(fold);
  const settingsKey = `settings of ${key}`;
  const isOpen = isFiltered || !toggledFolds.has(key);
  const isUnfolded = isFiltered || toggledFolds.has(settingsKey);
  const heading = (title: string): VNode => (
    <Button class="fold" action={() => isFiltered || toggle(key)} aria-expanded={isOpen}>
      {title}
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
    rows: rows.concat(isUnfolded ? settings : settings.filter(list.isMarked)),
  };
}

export const arrange: Arrange = (sections, list) =>
  rank(sections).map((section) => fold(section, list));
