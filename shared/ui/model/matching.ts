/** Finding the rows that a link, a file or a preset means. */

import { IS_COMPACT } from '../../formats/compact.ts';
import { firstStep } from '../../formats/edit.ts';
import type { Named } from '../../formats/import/remarks.ts';
import type { Raw } from '../../formats/json.ts';
import { sameValue } from '../../formats/json.ts';
import type { Override } from '../../formats/override.ts';
import { idOf, inAllPlaces } from '../../formats/override.ts';
import { plainName } from '../../formats/query.ts';
import { BY_NAME } from '../../formats/source.ts';
import { rawToBoolean } from '../../formats/spelling.ts';
import { lastNameOf, respell } from '../../places/identity.ts';
import type { Row, Ticks } from '../../places/model.ts';
import type { Meanings } from '../../places/names.ts';
import { nameFinder } from '../../places/names.ts';
import { isWatched, type PageModel } from './page-model.ts';
import { IMPORT } from './wording.ts';

/** A value for a flag, or with no row the name of one that matched nothing. */
export interface IncomingOverride extends Named, Ticks {
  row?: Row;
  value: Raw;
  /** The value is as a person typed it, and takes the flag's own type and spelling. */
  isText?: boolean;
  /** What to try again once the page has more flags. */
  override?: Override;
  /** The row is the best meaning of the name so far, and a better may still come. */
  isProvisional?: boolean;
  /** Why it is refused. */
  problem?: string;
  /** How many of its other places are left out. */
  lacking?: number;
}

export interface Trust {
  /** The tester's own, which may name a place that this page does not show. */
  isTesters?: boolean;
}

export const SEVERAL = 'Several flags have this name. Use a Flaglet export for it.';
/** `DEBUG` or `CI`, as any `.env` file has them. */
const VARIABLE = /^[^a-z]+$/;

export const meaningsOn = (
  page: PageModel,
  flags = page.catalog.rows,
): ((name: string) => Meanings) =>
  nameFinder({
    flags,
    values: page.catalog.found,
    collections: page.catalog.collections.filter(
      ({ isBlank, create }) => !isBlank && !create('').codec,
    ),
    traitsOf: (source) => page.kindOf(source),
  });

/** Gives the best meaning of a name, if there is just one. `from` is what brought it. */
export function nameMatcher(
  page: PageModel,
  from: string,
): (name: string, value: Raw) => IncomingOverride {
  const meaningsOf = meaningsOn(page);
  // A response that has not been seen may hold the flag itself.
  const hasSeenAll = IS_COMPACT || !page.snapshot.hasFetched || isWatched(page);
  return (name, value) => {
    const { keys, others, members } = meaningsOf(name);
    const mayJoin = hasSeenAll && rawToBoolean(value) && !(from === IMPORT && VARIABLE.test(name));
    const asListed = keys.filter((key) => key.name === name);
    const [row, rival] =
      [asListed, keys, others, mayJoin && !members[1] ? members : []].find(([first]) => first) ??
      [];
    const override = { source: BY_NAME, path: [name], value };
    return {
      name,
      value,
      row: rival ? undefined : row,
      problem: rival && SEVERAL,
      isText: true,
      isProvisional: !keys[0],
      override,
    };
  };
}

/** A link or a file can name only what the page lists or has a place for, or what lies in a source that the tester has added. */
function offeredRow({ catalog, snapshot }: PageModel, place: Override): Row | undefined {
  const known = catalog.find(place);
  if (known) return known.isGone ? undefined : known;
  const addable = catalog.findAddable(place);
  // A key that the app lacks is made only for an override that was added as a new flag.
  if (addable && (place.parent || addable.item || !addable.parent)) return addable;
  if (IS_COMPACT) return undefined;
  const hit = catalog.found.find((one) =>
    [one, one.inAnyRecord ?? one].map(idOf).includes(idOf(place)),
  );
  return hit && snapshot.record.sources.includes(hit.source)
    ? { ...hit, source: place.source, path: place.path }
    : undefined;
}

/** A place on another page cannot be checked, so it must spell the flag's own name and value. */
const repeats = (place: Override, flag: Override): boolean =>
  !place.parent &&
  plainName(lastNameOf(place)) === plainName(lastNameOf(flag)) &&
  sameValue(respell(flag.value, { own: place.value }) ?? null, place.value);

/** It is staged as written, on the row of the first of its places that the page has. */
function matchPlace(page: PageModel, override: Override, { isTesters }: Trust): IncomingOverride {
  const all = inAllPlaces([override]);
  const first = (!isTesters && all.find((place) => offeredRow(page, place))) || override;
  const row = isTesters ? page.catalog.rowFor(first) : offeredRow(page, first);
  const listed = new Set(row?.others?.map(idOf));
  const others = all.filter((place) => place !== first);
  const places = others.filter(
    (place) => !IS_COMPACT && (isTesters || listed.has(idOf(place)) || repeats(place, first)),
  );
  return {
    name: (row ?? page.catalog.rowFor(override)).name,
    row,
    value: first.value,
    places: override.places && places,
    lacking: others.length - places.length,
    left: override.left,
    isEverywhere: override.isEverywhere,
    override,
  };
}

export function matchOverrides(
  page: PageModel,
  overrides: Override[],
  from: string,
  trust: Trust = {},
): IncomingOverride[] {
  let matchName: ReturnType<typeof nameMatcher> | undefined;
  return overrides.map((override) => {
    if (override.source !== BY_NAME) return matchPlace(page, override, trust);
    matchName ??= nameMatcher(page, from);
    return matchName(firstStep(override), override.value);
  });
}
