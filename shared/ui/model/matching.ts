/** Finding the rows that a link, a file or a preset means. */

import { IS_COMPACT } from '../../formats/compact.ts';
import { firstStep } from '../../formats/edit.ts';
import type { Named } from '../../formats/import/remarks.ts';
import { type Raw, sameValue } from '../../formats/json.ts';
import { idOf, inAllPlaces, type Override } from '../../formats/override.ts';
import { plainName } from '../../formats/query.ts';
import { BY_NAME } from '../../formats/source.ts';
import { rawToBoolean } from '../../formats/spelling.ts';
import { lastNameOf, respell } from '../../places/identity.ts';
import type { Row, Ticks } from '../../places/model.ts';
import { type Meanings, nameFinder } from '../../places/names.ts';
import { isWatched, type PageModel } from './page-model.ts';
import { IMPORT } from './wording.ts';

/** A value for a flag. `row` is absent if no flag matched. */
export interface IncomingOverride extends Named, Ticks {
  row?: Row;
  value: Raw;
  /** The value is as a person typed it, and takes the flag's own type and spelling. */
  isText?: boolean;
  /** The override to match again once the page has more flags. */
  override?: Override;
  /** `row` is only the best match so far, such as `cart.promo` for `promo`; a better one may still load. */
  isProvisional?: boolean;
  /** Why the override is refused. */
  problem?: string;
  /** How many of the override's other places were left out because this page does not show them. */
  lacking?: number;
}

export interface Trust {
  /** The overrides are the tester's own, such as a preset, and so may name places that this page does not show. */
  isTestersOwn?: boolean;
}

export const SEVERAL = 'Several flags have this name. Use a Flaglet export for it.';
/** A name such as `DEBUG` or `CI`, which any `.env` file may have, and which must not be added to a list of flags. */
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

/** Matches a name to its best row, or refuses it if several tie. `from` names the link, file or preset. */
export function nameMatcher(
  page: PageModel,
  from: string,
): (name: string, value: Raw) => IncomingOverride {
  const meaningsOf = meaningsOn(page);
  // Add a name to a list of flags only if no unwatched response could hold the real flag.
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

/** A link or a file may name only a listed flag, an addable flag, or a value in a source that the tester added. */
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

/** A place that this page lacks cannot be checked, so accept it only with the flag's own name and value. */
const isSameFlag = (place: Override, flag: Override): boolean =>
  !place.parent &&
  plainName(lastNameOf(place)) === plainName(lastNameOf(flag)) &&
  sameValue(respell(flag.value, { own: place.value }) ?? null, place.value);

/** Matches an override to the row of the first of its places that the page has. The value stays as written. */
function matchPlace(
  page: PageModel,
  override: Override,
  { isTestersOwn }: Trust,
): IncomingOverride {
  const all = inAllPlaces([override]);
  const first = (!isTestersOwn && all.find((place) => offeredRow(page, place))) || override;
  const row = isTestersOwn ? page.catalog.rowFor(first) : offeredRow(page, first);
  const listed = new Set(row?.others?.map(idOf));
  const others = all.filter((place) => place !== first);
  const places = others.filter(
    (place) => !IS_COMPACT && (isTestersOwn || listed.has(idOf(place)) || isSameFlag(place, first)),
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
