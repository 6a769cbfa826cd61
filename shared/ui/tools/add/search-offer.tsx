import { h, type VNode } from 'preact';
import type { Row } from '../../model/row.ts';
import { Button, useSession } from '../../views/controls.tsx';
import { likelyHomes } from './likely-homes.ts';
import { newFlag, titleOfHome } from './new-flag.ts';

/** For flags that no list can show, such as those that a vendor leaves out when they are off. */
export function SearchOffer(): VNode | null {
  const { survey, edits, list } = useSession();
  const { catalog } = survey;
  const name = list.query.trim();
  if (!name) return null;
  const [home] = likelyHomes(survey);
  const isNamed = (row: Row): boolean => row.name === name || !!row.answersTo?.(name);
  // A staged edit has its row at hand. To look that up would index the whole catalogue.
  const marked = [
    ...[...edits.staged.values()].map(({ row }) => row),
    ...[...survey.applied.values()].map((override) => catalog.rowFor(override)),
  ];
  if (!home || catalog.rows.some(isNamed) || marked.some(isNamed)) return null;

  const add = (): void => {
    const { row, value } = newFlag(catalog, home, name, 'true');
    edits.stage(row, value);
  };
  return (
    <div class="tools">
      <Button action={add}>Add {name}</Button>
      <span class="quiet">to {titleOfHome(survey, home)}</span>
    </div>
  );
}
