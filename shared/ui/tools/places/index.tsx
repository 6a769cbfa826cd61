/** A flag that is in several places: which they are, and in which its override is to hold. */

import { Fragment, h, type VNode } from 'preact';
import { followersOf, idOf } from '../../../formats/override.ts';
import { flagKeyOf } from '../../../places/identity.ts';
import type { RowProps, Tool } from '../../edition.ts';
import { titleOfPlace } from '../../model/reasons.ts';
import { plural } from '../../model/wording.ts';
import { Button, useSession } from '../../views/controls.tsx';
import { listedPlaces, moveStagedEdits, type TickedPlace, tick, ticksOf } from './ticks.ts';

function Offer({ row, tabIndex, isExpanded }: RowProps): VNode | null {
  const session = useSession();
  const { page, edits } = session;
  const applied = edits.staged.has(idOf(row)) ? undefined : page.applied.get(idOf(row));
  const missed = applied?.missedPlaces ?? [];
  const ticks = ticksOf(row, session);
  const places = [...ticks.places, ...missed];
  const mayGoEverywhere =
    !ticks.isEverywhere && (missed.length > 0 || (isExpanded && !!flagKeyOf(row)));
  return missed.length || mayGoEverywhere ? (
    <div class="tools">
      {missed.length > 0 && (
        <Button action={() => tick(row, { ...ticks, places }, session)} tabIndex={tabIndex}>
          Override there too
        </Button>
      )}
      {mayGoEverywhere && (
        <Button
          action={() => tick(row, { places, isEverywhere: true }, session)}
          title="Also in each response, markup or storage entry that turns out to have this flag"
          tabIndex={tabIndex}
        >
          Override everywhere
        </Button>
      )}
    </div>
  ) : null;
}

function PlaceList({ row, isExpanded }: RowProps): VNode | null {
  const session = useSession();
  const { page, act } = session;
  const ticks = ticksOf(row, session);
  const ticked = new Set(ticks.places.map(idOf));
  const followers = followersOf(row, page.snapshot.record.overrides);
  const places = new Map<string, TickedPlace>(
    [
      row,
      ...followers.map((one) => ({ ...one, own: one.value })),
      ...ticks.places,
      ...listedPlaces(row, page),
    ].map((place) => [idOf(place), place]),
  );
  const copies = (page.catalog.places.get(idOf(row)) ?? []).filter(
    (place) => !places.has(idOf(place)),
  );

  /** To leave a place out is to choose them one by one. */
  const toggle = (id: string): void =>
    tick(
      row,
      {
        places: [...places.values()].filter((one) => ticked.has(idOf(one)) !== (idOf(one) === id)),
        isEverywhere: ticks.isEverywhere && !ticked.has(id),
      },
      session,
    );

  const count =
    ticked.size < places.size
      ? `In ${ticked.size} of its ${places.size} places`
      : `In ${plural(places.size, 'place')}`;
  const summary = ticks.isEverywhere ? `${count}, and in any other that has it.` : `${count}.`;
  const isSingle = places.size === 1 && !ticks.isEverywhere;
  if (isSingle && !(isExpanded && copies.length)) return null;
  if (!isExpanded) return <p class="note">{summary}</p>;
  return (
    <fieldset class="places">
      <legend>{summary}</legend>
      {[...places].map(([id, place]) => (
        <label key={id}>
          <input
            type="checkbox"
            checked={ticked.has(id)}
            disabled={ticked.has(id) && ticked.size === 1}
            onInput={() => act(() => toggle(id))}
          />
          {titleOfPlace(place, page)}
        </label>
      ))}
      {copies.map((copy) => (
        <p key={idOf(copy)}>The app keeps a copy in {titleOfPlace(copy, page)}.</p>
      ))}
    </fieldset>
  );
}

const InRow = (props: RowProps): VNode => (
  <Fragment>
    <PlaceList {...props} />
    <Offer {...props} />
  </Fragment>
);

export const places: Tool = {
  InRow,
  start: (session) => session.page.onChange(() => moveStagedEdits(session)),
};
