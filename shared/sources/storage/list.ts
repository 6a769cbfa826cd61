import { findFlags } from '../../formats/find-flags.ts';
import type { Collection, Listing } from '../../formats/flag.ts';
import { type Raw, stringify } from '../../formats/json.ts';
import { suggestsFlags } from '../../formats/naming.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import type { OverridesRecord } from '../../formats/stored/record.ts';
import { listAbsent } from '../absent.ts';
import { isEmpty, NOT_FLAGS } from '../reasons.ts';
import { FLAGS_ENTRY } from './address.ts';

export const MAP = '{"name":true}';
export const RECORDS = '[{"name":"","active":true}]';

export const isBlank = (own: Raw): boolean => [null, '""', '"{}"', '"[]"'].includes(own);

/** The collection for an absent or empty entry, in the shape of an example such as `{"name":true}`. */
export const collectionLike = (model: string): Collection => ({
  ...(findFlags(stringify(model), 'flags', 'everything').collections[0] as Collection),
  isBlank: true,
  // The example's `name` flag must not count as taken.
  has: undefined,
});

export function listEntry(source: Source, own: Raw, record: OverridesRecord): Listing {
  const found =
    !own || isBlank(own)
      ? {
          flags: own ? [] : listAbsent(source, record).flags,
          collections: [collectionLike(own === '"[]"' ? RECORDS : MAP)],
        }
      : findInEntry(source, own, record);
  // An entry that is one flag can hold nothing but text.
  for (const flag of found.flags) if (!flag.path.length) flag.fixedType = 'string';
  return found;
}

function findInEntry(source: Source, own: string, record: OverridesRecord): Listing {
  const key = nameOf(source);
  if (record.sources.includes(source)) return findFlags(own, key, 'everything');
  // The `flags` entry is listed whole or not at all, so that its names are those of `<Feature>`.
  const found = findFlags(own, key, source === FLAGS_ENTRY ? 'all or nothing' : 'likely flags');
  if (isEmpty(found) && suggestsFlags(key)) throw Error(NOT_FLAGS);
  return found;
}
