import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { groupBy } from '../../../formats/edit.ts';
import { lastPartOf, plainName } from '../../../formats/query.ts';
import { nameOf } from '../../../formats/source.ts';
import { meaningsOn } from '../../model/matching.ts';
import { Button, useSession } from '../../views/controls.tsx';
import { doubtOf, isThere, likelyCollections, MERE_GUESS } from './likely-collections.ts';
import { newFlag, titleOfCollection } from './new-flag.ts';

/** Offers to add the searched name as a flag, for cases such as a vendor that leaves out flags that are off. */
export function SearchOffer(): VNode | null {
  const { page, edits, list } = useSession();
  const { catalog } = page;
  const [chosen, setChosen] = useState('');
  const name = list.query.trim();
  if (!name) return null;
  const wanted = plainName(lastPartOf(name));
  // Use each staged edit's own row, since `rowFor` would index the whole catalog.
  const marked = [
    ...[...edits.staged.values()].map(({ row }) => row),
    ...[...page.applied.values()].map((override) => catalog.rowFor(override)),
  ];
  const rows = [...catalog.rows, ...marked];
  const { keys, others } = meaningsOn(
    page,
    rows.filter((row) => plainName(row.name).endsWith(wanted)),
  )(name);
  // Someone who types `promo` and sees `cart.promo` has found the flag.
  if (keys[0] || others[0] || rows.some((row) => row.answersTo?.(name))) return null;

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

  const choices = groupBy(
    likelyCollections(page).filter((one) => isThere(page, one)),
    (collection) => titleOfCollection(page, collection),
  );
  const [[first, [best] = []] = []] = choices;
  if (!first || !best) return null;
  const isSure = doubtOf(page, best) < MERE_GUESS;
  const hasChoice = choices.size > 1 || !isSure;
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
      <span class="quiet">to {!hasChoice && choice}</span>
      {hasChoice && (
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
