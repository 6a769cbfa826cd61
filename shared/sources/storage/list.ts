import { findFlags } from '../../formats/find-flags.ts';
import type { Found } from '../../formats/flag.ts';
import { type Raw, toText } from '../../formats/json.ts';
import { suggestsFlags } from '../../formats/naming.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { isOn } from '../../formats/spelling.ts';
import { type OverridesRecord, overridesOf } from '../../formats/stored/record.ts';
import { listAbsent } from '../absent.ts';
import { isEmpty, NOT_FLAGS } from '../reasons.ts';
import { FLAGS_ENTRY } from './address.ts';
import { ONE_TOGGLE } from './entries.ts';
import { blankPlaces, isBlank, siblingPlaces } from './places.ts';

export function listEntry(source: Source, own: Raw, record: OverridesRecord): Found {
  const found =
    own && !isBlank(toText(own))
      ? findInEntry(source, own, record)
      : listBlank(source, own, record);
  const [first] = found.flags;
  if (first && !first.path.length) {
    // An entry that is one flag can hold nothing but text.
    first.fixedType = 'string';
    if (own) found.collections = siblingPlaces(source, own);
  }
  return found;
}

/** Its first flag settles its shape. */
function listBlank(source: Source, own: Raw, record: OverridesRecord): Found {
  const [first] = overridesOf(record, source);
  const collections = blankPlaces(own ? toText(own) : undefined).filter(({ create, sample }) => {
    const flag = create(first?.path[0] ?? '');
    const isSameType =
      flag.item === 'pair'
        ? first?.value?.[0] === '"'
        : (typeof sample === 'number') === /^\d/.test(first?.value ?? '');
    return (
      !first ||
      (flag.parent === (first.parent ?? flag.parent) &&
        flag.path.length === first.path.length &&
        isSameType)
    );
  });
  return {
    flags: own ? [] : listAbsent(source, record).flags,
    collections: first ? collections.slice(-1) : collections,
  };
}

function findInEntry(source: Source, own: string, record: OverridesRecord): Found {
  const key = nameOf(source);
  const isOneToggle = ONE_TOGGLE.test(key) && isOn(own) !== undefined;
  if (isOneToggle || record.sources.includes(source)) return findFlags(own, key, 'everything');
  // The `flags` entry is listed whole or not at all, so that its names are those of `<Feature>`.
  const found = findFlags(own, key, source === FLAGS_ENTRY ? 'all or nothing' : 'likely flags');
  if (isEmpty(found) && suggestsFlags(key)) throw Error(NOT_FLAGS);
  return found;
}
