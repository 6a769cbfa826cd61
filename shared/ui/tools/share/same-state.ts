/** A name in a test goes wherever the page has it, which may be further than the tester's override does. */
import { stringify } from '../../../formats/json.ts';
import {
  BEFORE_LOAD,
  idOf,
  inAllPlaces,
  type Override,
  type StoredOverride,
} from '../../../formats/override.ts';
import { BY_NAME, type Source } from '../../../formats/source.ts';
import { readKeyOf } from '../../../page/hook.ts';
import { findFollowers } from '../../../places/search.ts';
import { ownOf } from '../../../sources/kind.ts';
import type { PageModel } from '../../model/page-model.ts';
import type { NamedOverrides } from './by-name.ts';

/** Tries the names on the page as it was read, and compares what they would change with the overrides. */
export function givesSameState(
  named: NamedOverrides,
  overrides: Override[],
  page: PageModel,
): boolean {
  const { snapshot, catalog } = page;
  const reachOf = (source: Source): unknown => page.kindOf(source)?.reachOfNames?.(source);
  const isSelfServed = (source: Source): boolean => reachOf(source) === 'own';
  const overridesByName = named.map(
    ({ row, value }): StoredOverride => ({
      source: BY_NAME,
      path: [row.name],
      value: stringify(value),
      original: null,
      at: BEFORE_LOAD,
    }),
  );
  const followers = snapshot.readings.flatMap((reading) => {
    const kind = page.kindOf(reading.source);
    const own = kind && ownOf(kind, reading, snapshot.record);
    return own && !isSelfServed(reading.source)
      ? findFollowers(overridesByName, reading.source, own, {
          naming: kind.naming?.(reading.source),
        })
      : [];
  });
  const names = new Set(named.map(({ row }) => row.name));
  const vendors = catalog.rows.filter((row) => isSelfServed(row.source) && names.has(row.name));

  const wanted = inAllPlaces(overrides);
  const [readKeys, ids] = [new Set(wanted.map(readKeyOf)), new Set(wanted.map(idOf))];
  const reached = new Set(followers.map(readKeyOf));
  return (
    named.every(({ row, value }) => row.name !== '__proto__' && typeof value !== 'object') &&
    vendors.every((row) => ids.has(idOf(row))) &&
    followers.every((one) => one.value === one.original || readKeys.has(readKeyOf(one))) &&
    wanted.every(
      (one) =>
        isSelfServed(one.source) || (reachOf(one.source) === 'sure' && reached.has(readKeyOf(one))),
    )
  );
}
