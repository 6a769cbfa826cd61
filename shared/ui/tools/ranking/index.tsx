/** Puts flags first, and folds what the tester need not see. A filter sees into every fold. */
import { h, type VNode } from 'preact';
import type { Tool } from '../../edition.ts';
import type { Section } from '../../model/sections.ts';
import type { Session } from '../../model/session.ts';
import { plural } from '../../model/wording.ts';
import { Button } from '../../views/controls.tsx';
import { type Ranked, rank } from './rank.ts';

function start({ list }: Session): void {
  const foldedSections = new Set<string>();
  const unfoldedSettings = new Set<string>();
  const toggle = (keys: Set<string>, key: string): unknown => keys.delete(key) || keys.add(key);

  function fold({ key, rows, settings }: Ranked): Section {
    const { isFiltered } = list;
    const isOpen = isFiltered || !foldedSections.has(key);
    const isUnfolded = isFiltered || unfoldedSettings.has(key);
    const heading = (title: string): VNode => (
      <Button
        class="fold"
        action={() => isFiltered || toggle(foldedSections, key)}
        aria-expanded={isOpen}
      >
        {title}
      </Button>
    );
    if (!isOpen) return { key, heading, rows: [] };
    const foot = settings.length > 0 && !isFiltered && (
      <Button
        class="fold aside"
        action={() => toggle(unfoldedSettings, key)}
        aria-expanded={isUnfolded}
      >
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

  list.arrange = (sections) => rank(sections).map(fold);
}

export const ranking: Tool = { start };
