/** Looking for a name in all that a page has. Only a tester's search and their pins ask for that. */

import { isString } from '../formats/json.ts';
import { idOf, type Place } from '../formats/override.ts';
import { lastPartOf, patternsOf, plainName } from '../formats/query.ts';
import { nameOf, type Source } from '../formats/source.ts';
import { findValuesNamed } from '../formats/values-named.ts';
import { dataEntries } from '../page/peek.ts';
import type { ListedFlag } from '../places/model.ts';
import type { Page, SourceKind } from '../sources/kind.ts';

const MIN_LETTERS = 2;
const MAX_FOUND = 50;
const MAX_VALUES_PER_GLOBAL = 20_000;

export const isWorthASearch = (query: string): boolean => query.trim().length >= MIN_LETTERS;

export function search(
  page: Page,
  kinds: SourceKind[],
  query: string,
  pins: Place[],
): ListedFlag[] {
  const patterns = isWorthASearch(query) ? patternsOf(query) : [];
  const matches = (text: string): boolean =>
    patterns.length > 0 && patterns.every((pattern) => pattern.test(text));
  const [pinned, pinnedSources] = [
    new Set(pins.map(idOf)),
    new Set(pins.map(({ source }) => source)),
  ];

  function searchIn([source, content]: [Source, unknown]): ListedFlag[] {
    const hasPins = pinnedSources.has(source);
    // Text that lacks the name need not be parsed.
    const mayMatch = isString(content)
      ? matches(`${nameOf(source)} ${content}`)
      : patterns.length > 0;
    if (!mayMatch && !hasPins) return [];
    const entriesOf = isString(content) ? undefined : dataEntries(page.hook, MAX_VALUES_PER_GLOBAL);
    const rootName = nameOf(source).replace(/^.*@data-/, '');
    return findValuesNamed(content, rootName, (name) => hasPins || matches(name), entriesOf)
      .map((flag) => ({ ...flag, source }))
      .filter((flag) => pinned.has(idOf(flag)) || matches(flag.name));
  }

  if (!patterns.length && !pins.length) return [];
  const found = kinds.flatMap(({ contents }) => contents?.(page) ?? []).flatMap(searchIn);
  const wanted = plainName(query);

  /** The lowest comes first. A value's own name counts for more than its group's, and a switch for more than other values. */
  function rank(flag: ListedFlag): number {
    const name = lastPartOf(flag.name);
    const isSwitch = /^"?(true|false)/.test(`${flag.own}`);
    if (pinned.has(idOf(flag))) return 0;
    if (plainName(name) === wanted) return 1;
    if (matches(name)) return isSwitch ? 2 : 3;
    return isSwitch ? 4 : 5;
  }
  return found
    .map((flag) => ({ flag, rank: rank(flag) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_FOUND + pins.length)
    .map(({ flag }) => flag);
}

export type Search = typeof search;
