/** Storage as the full edition has it: with the keys that the app asked for, and more ways to add. */

import type { Flag } from '../../formats/flag.ts';
import { toText } from '../../formats/json.ts';
import { fitsFlags } from '../../formats/naming.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { overridesOf } from '../../formats/stored/record.ts';
import type { SourceKind } from '../kind.ts';
import { FLAGS_ENTRY, type StorageName } from './address.ts';
import { blankCollections, siblingCollections } from './collections.ts';
import { entriesOf, isFlagletKey, readEntry } from './entries.ts';
import { isBlank } from './list.ts';

const NAMES_A_COLLECTION =
  /((flag|feature|toggle|experiment|lab|override|setting)s|list|config|store|storage|state)(\W?v?\d+)?$/i;

/** The row for a missing key that the app has asked for, or that the tester has added like `feature:promo`. */
const absentSwitch = (source: Source): Flag => ({
  name: nameOf(source),
  path: [],
  own: null,
  parent: '{}',
  fixedType: 'string',
  whenAbsent: 'Not set, so the app uses its own default',
  variants: ['"true"', '"false"'],
});

export const withAbsentKeys = (kind: SourceKind): SourceKind => ({
  ...kind,
  find(page) {
    const missed = page.record.watch ? [...(page.hook?.missed ?? [])] : [];
    const likely = missed.filter(
      (source) =>
        prefixOf(source) === kind.prefix &&
        fitsFlags(nameOf(source)) &&
        !isFlagletKey(nameOf(source)),
    );
    return [...kind.find(page), ...likely];
  },
  read(source, page) {
    const reading = kind.read(source, page);
    const isMissed = reading?.seen === null && page.record.watch && page.hook?.missed?.has(source);
    return isMissed ? { ...reading, isMissed } : reading;
  },
  list(source, own, record) {
    const [first] = overridesOf(record, source);
    const isCollection =
      source === FLAGS_ENTRY || NAMES_A_COLLECTION.test(nameOf(source)) || first?.path.length;
    if (own === null && !isCollection && !record.sources.includes(source))
      return { flags: [absentSwitch(source)], collections: blankCollections(undefined) };
    const found = kind.list(source, own, record);
    if (isBlank(own)) found.collections = blankCollections(own ? toText(own) : undefined, first);
    else if (own && found.flags[0]?.path.length === 0)
      found.collections = siblingCollections(source, own);
    return found;
  },
  contents: ({ win }) =>
    entriesOf(win).flatMap(({ source, text }): [Source, string][] =>
      prefixOf(source) === kind.prefix ? [[source, text]] : [],
    ),
  absent: ({ win, hook }) =>
    [...(hook?.missed ?? [])]
      .filter((source) => prefixOf(source) === kind.prefix && !isFlagletKey(nameOf(source)))
      .flatMap((source) =>
        readEntry(win, source).seen ? [] : { ...absentSwitch(source), source },
      ),
  role: () => 'stored',
  isReachedByName: () => true,
  toName(key) {
    if (isFlagletKey(key)) throw Error('That key is Flaglet’s own.');
    return key;
  },
  suggest: ({ win }) =>
    Object.keys(win[kind.prefix as StorageName]).filter((key) => !isFlagletKey(key)),
});
