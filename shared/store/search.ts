/** Looking for a name in all that a page has: for the tester's search and pins, and for what a link or an import awaits. */

import { isString } from '../formats/json.ts';
import { idOf, type Place } from '../formats/override.ts';
import { lastPartOf, patternsOf, plainName } from '../formats/query.ts';
import { nameOf, type Source } from '../formats/source.ts';
import { findValuesNamed } from '../formats/values-named.ts';
import { dataEntries } from '../page/peek.ts';
import { isInRecord } from '../places/addresses.ts';
import { type ListedFlag, type Naming, namingIn } from '../places/model.ts';
import { pathInRecord } from '../places/records.ts';
import { kindOf, type Page, type SourceKind } from '../sources/kind.ts';
import type { Query, Snapshot } from './snapshot.ts';

const MIN_LETTERS = 2;
export const MAX_FOUND = 50;
const MAX_VALUES_PER_GLOBAL = 20_000;

export const NO_QUERY: Query = { text: '', names: [] };

/** `content` is the whole source that the value was found in. */
type Hit = ListedFlag & { content?: unknown };

export const isWorthASearch = (text: string): boolean => text.trim().length >= MIN_LETTERS;

function matcherOf(query: string): (text: string) => boolean {
  const patterns = patternsOf(query);
  return (text) => patterns.length > 0 && patterns.every((pattern) => pattern.test(text));
}

export function search(
  page: Page,
  kinds: SourceKind[],
  { text, names }: Query,
  pins: Place[],
): Pick<Snapshot, 'found' | 'hasMoreFound' | 'outOfReach'> {
  if (!text && !names.length && !pins.length) return {};
  // `mayMatch` is for raw JSON, where `Auth.Enabled` appears as the separate words `Auth` and `Enabled`.
  const [matches, mayMatch] = [matcherOf(text), matcherOf(text.replaceAll('.', ' '))];
  const awaited = new Set(names.map(plainName));
  const mayBeAwaited = names.map(matcherOf);
  const [pinned, pinnedSources] = [
    new Set(pins.map(idOf)),
    new Set(pins.map(({ source }) => source)),
  ];
  const inAnyRecord = ({ source, path }: Place): Place => ({
    source: kindOf(kinds, source)?.inAnyRecord?.(source) ?? source,
    path,
  });
  const namingOf = ({ source }: Place): Naming => namingIn(kindOf(kinds, source), source);
  const isAwaited = (name: string): boolean =>
    awaited.size > 0 && awaited.has(plainName(lastPartOf(name)));
  const isAskedFor = (hit: Hit): boolean =>
    isAwaited(hit.name) || (pinned.size > 0 && pinned.has(idOf(inAnyRecord(hit))));

  function searchIn([source, content]: [Source, unknown]): Hit[] {
    const hasPins = pins.length > 0 && pinnedSources.has(inAnyRecord({ source, path: [] }).source);
    // Text that lacks the name need not be parsed.
    const isPromising = isString(content)
      ? [mayMatch, ...mayBeAwaited].some((test) => test(`${nameOf(source)} ${content}`))
      : text || names.length;
    if (!isPromising && !hasPins) return [];
    const entriesOf = isString(content) ? undefined : dataEntries(page.hook, MAX_VALUES_PER_GLOBAL);
    const rootName = nameOf(source).replace(/^.*@data-/, '');
    return findValuesNamed(
      content,
      rootName,
      (name) => hasPins || matches(name) || isAwaited(name),
      entriesOf,
    ).map((flag) => ({ ...flag, source, content }));
  }

  /** Lowest first. A match in the value's own name beats a match in its group's, and a switch beats other values. */
  function rank(hit: Hit): number {
    const name = lastPartOf(hit.name);
    const isSwitch = /^"?(true|false)/.test(`${hit.own}`);
    const ofName = plainName(name) === plainName(text) ? 0 : (matches(name) ? 1 : 3) + +!isSwitch;
    // The signed-in user's value comes before those of a list of teammates.
    return 2 * ofName + +isInRecord(hit, namingOf(hit));
  }

  const all = kinds.flatMap(({ contents, absent }) => [
    ...(contents?.(page) ?? []).flatMap(searchIn),
    ...(absent?.(page) ?? []),
  ]);
  // Two responses from one path may have the same place.
  const hits = [...new Map(all.map((hit) => [idOf(hit), hit])).values()];
  const matching = hits
    .filter((hit) => !isAskedFor(hit) && matches(`${hit.name} ${hit.description ?? ''}`))
    .map((hit) => ({ hit, rank: rank(hit) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ hit }) => hit);
  const found = [
    ...hits.filter(isAskedFor).slice(0, MAX_FOUND + pins.length + names.length),
    ...matching.slice(0, MAX_FOUND),
  ];
  return {
    found: found.map(({ content, ...flag }: Hit) => ({
      ...flag,
      path: pathInRecord(content, flag.path, namingOf(flag)),
      inAnyRecord: inAnyRecord(flag),
    })),
    hasMoreFound: matching.length > MAX_FOUND,
    outOfReach:
      text && !matching.length
        ? kinds.map((kind) => kind.outOfReach?.(page, matches)).findLast(Boolean)
        : undefined,
  };
}
