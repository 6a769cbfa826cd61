/** Shares overrides by name, as in `promo,-chat`, where each name can mean only its own place. */

import { meaningOf } from '../../../formats/codecs.ts';
import { isSameData, parse, stringify } from '../../../formats/json.ts';
import { idOf, type Override } from '../../../formats/override.ts';
import { rawToBoolean } from '../../../formats/spelling.ts';
import type { Row } from '../../../places/model.ts';
import type { Meanings } from '../../../places/names.ts';
import { meaningsOn } from '../../model/matching.ts';
import type { PageModel } from '../../model/page-model.ts';
import { fromLinkValue, showsAsSwitch } from '../../model/values.ts';

/** A longer list of names is no easier to read than the encoded form. */
const MAX_NAMES = 50;

export type NamedOverrides = { row: Row; value: unknown }[];

/** Whether the flag has one place, which a link's receiver sees without watching requests or adding a source. */
function isPlainToSee(row: Row, page: PageModel): boolean {
  const { record, readings } = page.snapshot;
  const reading = readings.find(({ source }) => source === row.source);
  return (
    !(row.unlisted || row.inAnyRecord || row.others?.length || row.own === null) &&
    page.kindOf(row.source)?.needs !== 'watch' &&
    !reading?.needsWatch &&
    !record.sources.includes(row.source)
  );
}

function named(
  override: Override,
  page: PageModel,
  find: (name: string) => Meanings,
): NamedOverrides[0] | undefined {
  const row = page.catalog.find(override);
  const isPlain = override.value !== null && !override.isEverywhere && !override.places?.length;
  if (
    !row ||
    !isPlain ||
    !isPlainToSee(row, page) ||
    !isSameData(find(row.name).keys.map(idOf), [idOf(row)])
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

/** Undefined unless every override can be shared by name. */
export function byName(overrides: Override[], page: PageModel): NamedOverrides | undefined {
  const find = meaningsOn(page);
  const all =
    overrides.length > MAX_NAMES
      ? []
      : overrides.flatMap((override) => named(override, page, find) ?? []);
  return all.length && all.length === overrides.length ? all : undefined;
}

/** Stricter than `byName`: a test's name reaches every source that has it, and is added to other sources' lists. */
export function byNameInTest(overrides: Override[], page: PageModel): NamedOverrides | undefined {
  const all = byName(overrides, page);
  const lists = page.catalog.collections.filter(({ create }) => create('').item === 'member');
  const isSure = ({ row: { source, name }, value }: NamedOverrides[0]): boolean =>
    !!page.kindOf(source)?.isReachedByName?.(source) &&
    name !== '__proto__' &&
    typeof value !== 'object' &&
    lists.every((list) => list.source === source);
  return all?.every(isSure) ? all : undefined;
}

/** Prints `promo,-chat,layout=list`. A name that starts `eyJ` is escaped, or it would be read as base64 JSON. */
export function printNames(overrides: Override[], page: PageModel): string | undefined {
  const all = byName(overrides, page);
  // `encodeURIComponent` throws on half a surrogate pair.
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
