import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { groupBy } from '../../../formats/edit.ts';
import { plainName } from '../../../formats/query.ts';
import { nameOf } from '../../../formats/source.ts';
import type { Row } from '../../../places/model.ts';
import { Button, useSession } from '../../views/controls.tsx';
import { doubtOf, likelyCollections, MERE_GUESS } from './likely-collections.ts';
import { newFlag, titleOfCollection } from './new-flag.ts';

/** For flags that no list can show, such as those that a vendor leaves out when they are off. */
export function SearchOffer(): VNode | null {
  const { page, edits, list } = useSession();
  const { catalog } = page;
  const [chosen, setChosen] = useState('');
  const name = list.query.trim();
  if (!name) return null;
  const wanted = plainName(name);
  const isNamed = (row: Row): boolean => plainName(row.name) === wanted || !!row.answersTo?.(name);
  // Someone who types `promo` and sees `cart.promo` has found the flag.
  const endsInName = (row: Row): boolean =>
    `.${plainName(row.name)}`.endsWith(`.${wanted}`) || !!row.answersTo?.(name);
  // A staged edit has its row at hand. To look that up would index the whole catalogue.
  const marked = [
    ...[...edits.staged.values()].map(({ row }) => row),
    ...[...page.applied.values()].map((override) => catalog.rowFor(override)),
  ];
  if (catalog.rows.some(endsInName) || [...catalog.found, ...marked].some(isNamed)) return null;

  const { suggestions, record } = page.snapshot;
  const existing = suggestions.find(
    (source) => nameOf(source) === name && !record.sources.includes(source),
  );
  if (existing)
    return (
      <div class="tools">
        <Button action={() => page.change({ addSource: existing })}>Add {name}</Button>
        <span class="quiet">from {page.titleOf(existing)}</span>
      </div>
    );

  const choices = groupBy(likelyCollections(page), (collection) =>
    titleOfCollection(page, collection),
  );
  const [[first, [best] = []] = []] = choices;
  if (!first || !best) return null;
  const isSure = choices.size === 1 || doubtOf(page, best) < MERE_GUESS;
  const choice = choices.has(chosen) ? chosen : isSure ? first : '';

  function add(): void {
    const [collection] = choices.get(choice) ?? [];
    if (!collection) throw Error('Choose the place where the app reads this flag.');
    const { row, value } = newFlag(catalog, collection, name, 'true');
    edits.stage(row, value);
  }
  return (
    <div class="tools">
      <Button action={add}>Add {name}</Button>
      <span class="quiet">to {choices.size === 1 && choice}</span>
      {choices.size > 1 && (
        <select
          aria-label="Place to add it"
          value={choice}
          onInput={({ currentTarget }) => setChosen(currentTarget.value)}
        >
          {!choice && <option value="">Choose a place</option>}
          {[...choices.keys()].map((title) => (
            <option key={title}>{title}</option>
          ))}
        </select>
      )}
    </div>
  );
}
