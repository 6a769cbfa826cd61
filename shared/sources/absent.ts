import type { Listing } from '../formats/flag.ts';
import { nameOf, type Source } from '../formats/source.ts';
import { type OverridesRecord, overridesOf } from '../formats/stored/record.ts';

/** A source that the tester has added and the page lacks can be set as one flag, until it holds others. */
export function listAbsent(source: Source, record: OverridesRecord): Listing {
  const isFilled = overridesOf(record, source).some(({ path }) => path.length);
  const isOffered = record.sources.includes(source) && !isFilled;
  return {
    flags: isOffered ? [{ name: nameOf(source), path: [], own: null, parent: '{}' }] : [],
    collections: [],
  };
}
