/** Looking for a name in all that a page has. Only a tester's search and their pins ask for that. */

import { isString } from '../formats/json.ts';
import { idOf, type Place } from '../formats/override.ts';
import { lastPartOf, patternsOf, plainName } from '../formats/query.ts';
import { nameOf, type Source } from '../formats/source.ts';
import { findValuesNamed } from '../formats/values-named.ts';
import { dataEntries } from '../page/peek.ts';
import type { FlagPlace, ListedFlag } from '../places/model.ts';
import { namingIn } from '../places/model.ts';
import { pathInRecord } from '../places/records.ts';
import type { Page, SourceKind } from '../sources/kind.ts';
import { kindOf } from '../sources/kind.ts';

const MIN_LETTERS = 2;
const MAX_FOUND = 50;
const MAX_VALUES_PER_GLOBAL = 20_000;

/** With all that its source holds. */
type Hit = ListedFlag & { content: unknown };

export const isWorthASearch = (query: string): boolean => query.trim().length >= MIN_LETTERS;

export function search(page: Page, kinds: SourceKind[], query: string, pins: Place[]): FlagPlace[] {
  const patterns = isWorthASearch(query) ? patternsOf(query) : [];
  const matches = (text: string): boolean =>
    patterns.length > 0 && patterns.every((pattern) => pattern.test(text));
  const [pinned, pinnedSources] = [
    new Set(pins.map(idOf)),
    new Set(pins.map(({ source }) => source)),
  ];

  const inAnyRecord = ({ source, path }: Place): Place => ({
    source: kindOf(kinds, source)?.inAnyRecord?.(source) ?? source,
    path,
  });
  const isPinned = (flag: Place): boolean => pinned.size > 0 && pinned.has(idOf(inAnyRecord(flag)));

  function searchIn([source, content]: [Source, unknown]): Hit[] {
    const hasPins = pins.length > 0 && pinnedSources.has(inAnyRecord({ source, path: [] }).source);
    // Text that lacks the name need not be parsed.
    const mayMatch = isString(content)
      ? matches(`${nameOf(source)} ${content}`)
      : patterns.length > 0;
    if (!mayMatch && !hasPins) return [];
    const entriesOf = isString(content) ? undefined : dataEntries(page.hook, MAX_VALUES_PER_GLOBAL);
    const rootName = nameOf(source).replace(/^.*@data-/, '');
    return findValuesNamed(content, rootName, (name) => hasPins || matches(name), entriesOf)
      .map((flag) => ({ ...flag, source, content }))
      .filter((flag) => isPinned(flag) || matches(flag.name));
  }

  if (!patterns.length && !pins.length) return [];
  const found = kinds.flatMap(({ contents }) => contents?.(page) ?? []).flatMap(searchIn);
  const wanted = plainName(query);

  /** The lowest comes first. A value's own name counts for more than its group's, and a switch for more than other values. */
  function rank(flag: ListedFlag): number {
    const name = lastPartOf(flag.name);
    const isSwitch = /^"?(true|false)/.test(`${flag.own}`);
    if (isPinned(flag)) return 0;
    if (plainName(name) === wanted) return 1;
    if (matches(name)) return isSwitch ? 2 : 3;
    return isSwitch ? 4 : 5;
  }
  return found
    .map((flag) => ({ flag, rank: rank(flag) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_FOUND + pins.length)
    .map(({ flag: { content, ...flag } }) => ({
      ...flag,
      path: pathInRecord(content, flag.path, namingIn(kindOf(kinds, flag.source), flag.source)),
      inAnyRecord: inAnyRecord(flag),
    }));
}
