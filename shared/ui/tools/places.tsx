/** Shows a flag's several places, and lets the tester tick those where the override holds. */

import { Fragment, h, type VNode } from 'preact';
import { idOf } from '../../formats/override.ts';
import { isIdStep } from '../../formats/shapes/ids.ts';
import { flagKeyOf, identityIn, respell } from '../../places/identity.ts';
import type { FlagPlace, Row, Ticks } from '../../places/model.ts';
import { isTicked, missedPlaces, placesOf, withTick } from '../../places/ticks.ts';
import type { RowProps, Tool } from '../edition.ts';
import { titleOfPlace } from '../model/reasons.ts';
import type { Session } from '../model/session.ts';
import { plural } from '../model/wording.ts';
import { Button, Note, useSession } from '../views/controls.tsx';

const ticksOf = (row: Row, { edits }: Session): Ticks =>
  edits.ticks.get(idOf(row)) ?? row.ticks ?? {};

/** Stages new ticks for the flag's staged or applied value. */
function stageTicks(row: Row, ticks: Ticks, { page, edits }: Session): void {
  const id = idOf(row);
  const summary = ({ places = [], left = [], isEverywhere }: Ticks = {}): string =>
    `${!!isEverywhere} ${places.map(idOf).sort()} ${left.map(idOf).sort()}`;
  if (summary(ticks) === summary(row.ticks)) edits.ticks.delete(id);
  else edits.ticks.set(id, ticks);
  const chosen = edits.staged.get(id) ?? page.applied.get(id);
  if (chosen?.value !== undefined) edits.stage(row, chosen.value, edits.staged.get(id));
}

const MAX_OFFERS = 4;

/** Asks "Override there too?" for each place that would still give the app its own value. */
function Offers({ row, tabIndex, isExpanded }: RowProps): VNode {
  const session = useSession();
  const { page, edits } = session;
  const ticks = ticksOf(row, session);
  const { value } = edits.staged.get(idOf(row)) ?? page.applied.get(idOf(row)) ?? {};
  const missed = value === undefined ? [] : missedPlaces(row, value, ticks);
  const hasKey = (): unknown => flagKeyOf(identityIn(page.kindOf(row.source), row));
  const mayGoEverywhere = !ticks.isEverywhere && (missed.length > 0 || (isExpanded && !!hasKey()));

  const answer = (place: FlagPlace, isOn: boolean): void =>
    stageTicks(row, withTick(ticks, place, row, { isOn }), session);
  function goEverywhere(): void {
    const ticked = missed.reduce((all, place) => withTick(all, place, row, { isOn: true }), ticks);
    stageTicks(row, { ...ticked, isEverywhere: true }, session);
  }

  return (
    <Fragment>
      {missed.slice(0, MAX_OFFERS).map((place) => (
        <fieldset key={idOf(place)} class="places offer">
          <legend>Also in {titleOfPlace(place, page)}</legend>
          <Button action={() => answer(place, true)} tabIndex={tabIndex}>
            Override there too
          </Button>
          <Button action={() => answer(place, false)} tabIndex={tabIndex}>
            Leave it
          </Button>
        </fieldset>
      ))}
      {mayGoEverywhere && (
        <div class="tools">
          <Button
            action={goEverywhere}
            title="Also in each response, markup or storage entry that turns out to have this flag"
            tabIndex={tabIndex}
          >
            Override everywhere
          </Button>
          {missed.length > MAX_OFFERS && (
            <span class="quiet">{plural(missed.length - MAX_OFFERS, 'more place')} to answer</span>
          )}
        </div>
      )}
    </Fragment>
  );
}

function PlaceList({ row, isExpanded }: RowProps): VNode | null {
  const session = useSession();
  const { page, act } = session;
  const { repeats = [] } = row;
  const ticks = ticksOf(row, session);
  const places = placesOf(row, ticks);
  const ticked = places.filter((place) => isTicked(place, row, ticks));
  const toggle = (place: FlagPlace): void =>
    stageTicks(row, withTick(ticks, place, row, { isOn: !ticked.includes(place) }), session);

  const count =
    ticked.length < places.length
      ? `In ${ticked.length} of its ${places.length} places`
      : `In ${plural(places.length, 'place')}`;
  const summary = ticks.isEverywhere ? `${count}, and in any other that has it.` : `${count}.`;
  const isSingle = places.length === 1 && !ticks.isEverywhere;
  if (isSingle && !(isExpanded && repeats.length)) return null;
  if (!isExpanded) return <p class="note">{summary}</p>;
  return (
    <fieldset class="places">
      <legend>{summary}</legend>
      {places.map((place) => (
        <label key={idOf(place)}>
          <input
            type="checkbox"
            checked={ticked.includes(place)}
            disabled={ticked.includes(place) && ticked.length === 1}
            onInput={() => act(() => toggle(place))}
          />
          {titleOfPlace(place, page)}
        </label>
      ))}
      {repeats.map((copy) => (
        <p key={idOf(copy)}>The app keeps a copy in {titleOfPlace(copy, page)}.</p>
      ))}
    </fieldset>
  );
}

/** If a staged place has since been joined into another place's row, moves the edit to that row. */
function moveStagedEdits({ page: { catalog }, edits }: Session): void {
  const rowless = [...edits.staged].filter(([, { row }]) => !catalog.shows(row));
  const rows = rowless.length ? catalog.rows.filter(({ ticks }) => ticks) : [];
  for (const [id, edit] of rowless.filter(([one]) => !edits.ticks.has(one))) {
    const { value } = edit;
    const row = rows.find(({ ticks }) => ticks?.places?.some((place) => idOf(place) === id));
    const moved = row && value !== undefined ? respell(value, row) : undefined;
    if (!row || moved === undefined) continue;
    edits.staged.delete(id);
    edits.staged.set(idOf(row), { ...edit, row, value: moved });
  }
}

/** Names a record whose id is in the data. An id in the URL, such as `?id=7`, is in the heading already. */
function RecordNote({ row }: RowProps): VNode | null {
  const ids = row.path.filter(isIdStep).map((step) => step.slice(1, -1).replace('=', ' '));
  return ids.length ? <Note>Only for the record with {ids.join(', ')}.</Note> : null;
}

const InRow = (props: RowProps): VNode => (
  <Fragment>
    <RecordNote {...props} />
    <PlaceList {...props} />
    <Offers {...props} />
  </Fragment>
);

export const places: Tool = {
  InRow,
  start: (session) => session.page.onChange(() => moveStagedEdits(session)),
};
