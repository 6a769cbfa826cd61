/** Overrides by their flags' names, wherever those say the same as their places do. */

import { meaningOf } from '../../../formats/codecs.ts';
import { parse, stringify } from '../../../formats/json.ts';
import { idOf, type Override } from '../../../formats/override.ts';
import { rawToBoolean } from '../../../formats/spelling.ts';
import type { Row } from '../../../places/model.ts';
import { nameFinder } from '../../model/incoming.ts';
import type { PageModel } from '../../model/page-model.ts';
import { fromLinkValue, showsAsSwitch } from '../../model/values.ts';

/** More are no easier to read by name. */
const MAX_NAMES = 50;

export type NamedOverrides = { row: Row; value: unknown }[];

function named(
  override: Override,
  { catalog }: PageModel,
  find: (name: string) => Row[],
): NamedOverrides[0] | undefined {
  const row = catalog.find(override);
  if (
    !row ||
    row.unlisted ||
    override.value === null ||
    override.isEverywhere ||
    (override.places && override.places.length !== (row.others?.length ?? 0)) ||
    find(row.name).map(idOf).join() !== idOf(row)
  )
    return undefined;
  const meaning = meaningOf(row, override.value);
  const value = showsAsSwitch(row, override.value) ? rawToBoolean(meaning) : parse(meaning);
  try {
    return fromLinkValue(row, stringify(value)) === override.value ? { row, value } : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined unless every one can go by name. */
export function byName(overrides: Override[], page: PageModel): NamedOverrides | undefined {
  const find = nameFinder(page.catalog);
  const all =
    overrides.length > MAX_NAMES
      ? []
      : overrides.flatMap((override) => named(override, page, find) ?? []);
  return all.length && all.length === overrides.length ? all : undefined;
}

/** A first name that starts like encoded JSON would be taken for that. */
export function printNames(overrides: Override[], page: PageModel): string | undefined {
  const all = byName(overrides, page);
  // The receiver's list may have only a hash for the flag that a variable belongs to.
  if (all?.some(({ row }) => row.isVariable)) return undefined;
  // Half a surrogate pair has no spelling in an address.
  if (/\p{Cs}/u.test(`${all?.map(({ row, value }) => row.name + value)}`)) return undefined;
  const items = all?.map(({ row, value }) => {
    const name = encodeURIComponent(row.name).replace(
      /^e(?=yJ|y?$)|^-/,
      (first) => `%${first.charCodeAt(0).toString(16)}`,
    );
    if (typeof value === 'boolean') return value ? name : `-${name}`;
    return `${name}=${encodeURIComponent(typeof value === 'string' ? value : stringify(value))}`;
  });
  return items?.join();
}
