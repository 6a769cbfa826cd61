import { h, type VNode } from 'preact';
import { nameOf } from '../../../formats/source.ts';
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
  if (catalog.rows.some(isNamed) || marked.some(isNamed)) return null;

  const { suggestions, record } = survey.page;
  const existing = suggestions.find(
    (source) => nameOf(source) === name && !record.sources.includes(source),
  );
  if (existing)
    return (
      <Offer
        name={name}
        place={`from ${survey.titleOf(existing)}`}
        add={() => survey.change({ addSource: existing })}
      />
    );
  if (!home) return null;

  const add = (): void => {
    const { row, value } = newFlag(catalog, home, name, 'true');
    edits.stage(row, value);
  };
  return <Offer name={name} place={`to ${titleOfHome(survey, home)}`} add={add} />;
}

const Offer = ({ name, place, add }: { name: string; place: string; add(): unknown }): VNode => (
  <div class="tools">
    <Button action={add}>Add {name}</Button>
    <span class="quiet">{place}</span>
  </div>
);
