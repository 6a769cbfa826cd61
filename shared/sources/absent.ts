import type { Listing } from '../formats/flag.ts';
import { nameOf, type Source } from '../formats/source.ts';
import { type OverridesRecord, overridesOf } from '../formats/stored/record.ts';

/** An added source that the page lacks is offered as a single flag, until the tester adds a flag inside it. */
export function listAbsent(source: Source, record: OverridesRecord): Listing {
  const isFilled = overridesOf(record, source).some(({ path }) => path.length);
  const isOffered = record.sources.includes(source) && !isFilled;
  return {
    flags: isOffered ? [{ name: nameOf(source), path: [], own: null, parent: '{}' }] : [],
    collections: [],
  };
}
