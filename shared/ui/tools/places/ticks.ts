/** The places in which a flag's override holds. */
import { followersOf, idOf, type Override } from '../../../formats/override.ts';
import { respell } from '../../../places/identity.ts';
import type { PageModel } from '../../model/page-model.ts';
import type { Row, TickedPlaces } from '../../model/row.ts';
import type { Session } from '../../model/session.ts';

export type TickedPlace = TickedPlaces['places'][number];

/** The flag's other places on this page that can take an override. */
export const listedPlaces = (
  flag: TickedPlace | Override,
  { catalog }: Pick<PageModel, 'catalog'>,
): Row[] => (catalog.places.get(idOf(flag)) ?? []).filter(({ isCopy }) => !isCopy);

/** As they are stored, or with no override yet, the places that are plainly the same. */
function defaultTicks(flag: TickedPlace, page: PageModel): TickedPlaces {
  const applied = page.applied.get(idOf(flag));
  if (!applied) return { places: [flag, ...listedPlaces(flag, page).filter(isPlainlySame)] };
  const followers = followersOf(flag, page.snapshot.record.overrides).map(
    ({ source, path, value }) => ({ source, path, own: value }),
  );
  return { places: [flag, ...followers], isEverywhere: applied.isEverywhere };
}

const isPlainlySame = ({ differs }: Row): boolean => !differs;

export const ticksOf = (row: Row, { page, edits }: Session): TickedPlaces =>
  edits.ticks.get(idOf(row)) ?? defaultTicks(row, page);

/** Stages other places for the flag's value, whether that is staged or applied. */
export function tick(row: Row, ticks: TickedPlaces, { page, edits }: Session): void {
  const id = idOf(row);
  const summary = ({ places, isEverywhere }: TickedPlaces): string =>
    `${!!isEverywhere}${places.map(idOf).sort()}`;
  if (summary(ticks) === summary(defaultTicks(row, page))) edits.ticks.delete(id);
  else edits.ticks.set(id, ticks);
  const chosen = edits.staged.get(id) ?? page.applied.get(id);
  if (chosen?.value !== undefined) edits.stage(row, chosen.value, edits.staged.get(id)?.warning);
}

export function spread(override: Override, page: PageModel, ticks?: TickedPlaces): Override {
  if (override.places && !ticks) return override;
  const { places, isEverywhere } = ticks ?? defaultTicks({ ...override, own: null }, page);
  const found = new Set(page.snapshot.record.overrides.filter((one) => one.isFound).map(idOf));
  const [first = override, ...others] = places.flatMap((place): Override | [] => {
    if (idOf(place) === idOf(override)) return override;
    const value = respell(override.value, page.catalog.find(place) ?? place);
    // The hook will find those again, and the record must not grow with them.
    const isLeftOut = value === undefined || (isEverywhere && found.has(idOf(place)));
    return isLeftOut ? [] : { source: place.source, path: place.path, value };
  });
  const hadChoice = ticks || others.length || listedPlaces(override, page).length;
  return { ...first, places: hadChoice ? others : undefined, isEverywhere };
}

/** A place may come after the tester has chosen, and its row then stands for the one that they chose. */
export function moveStagedEdits({ page, edits }: Session): void {
  const { catalog } = page;
  for (const [id, { row, value, warning }] of edits.staged) {
    const { shownAs } = catalog.find(row) ?? {};
    const shown = shownAs && catalog.rows.find((one) => idOf(one) === shownAs);
    const moved = shown && value !== undefined ? respell(value, shown) : undefined;
    if (!shown || moved === undefined) continue;
    edits.staged.delete(id);
    edits.staged.set(idOf(shown), { row: shown, value: moved, warning });
  }
}
