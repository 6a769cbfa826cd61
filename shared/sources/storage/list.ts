import { findFlags } from '../../formats/find-flags.ts';
import type { Found } from '../../formats/flag.ts';
import type { Raw } from '../../formats/json.ts';
import { suggestsFlags } from '../../formats/naming.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import type { OverridesRecord } from '../../formats/stored/record.ts';
import { listAbsent } from '../absent.ts';
import { isEmpty, NOT_FLAGS } from '../reasons.ts';
import { FLAGS_ENTRY } from './address.ts';

const RECORDS = '[{"name":"","active":true}]';

export function listEntry(source: Source, own: Raw, record: OverridesRecord): Found {
  const found = findInEntry(source, own, record);
  // An entry that is one flag can hold nothing but text.
  for (const flag of found.flags) if (!flag.path.length) flag.fixedType = 'string';
  return found;
}

function findInEntry(source: Source, own: Raw, record: OverridesRecord): Found {
  if (own === null) return { ...listAbsent(source, record), collections: placesLike('{}') };
  if (source === FLAGS_ENTRY && own === '"[]"')
    return { flags: [], collections: placesLike(RECORDS) };

  const key = nameOf(source);
  if (record.sources.includes(source)) return findFlags(own, key, 'everything');
  // The `flags` entry is listed whole or not at all, so that its names are those of `<Feature>`.
  const found = findFlags(own, key, source === FLAGS_ENTRY ? 'all or nothing' : 'likely flags');
  if (isEmpty(found) && suggestsFlags(key)) throw Error(NOT_FLAGS);
  return found;
}

const placesLike = (model: string): Found['collections'] =>
  findFlags(model, '', 'everything').collections;
