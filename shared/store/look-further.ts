/** What the full edition and the extension add to a snapshot. */

import { mentionsFlags } from '../formats/naming.ts';
import type { Source } from '../formats/source.ts';
import type { SavedSet, ShelfName } from '../formats/stored/shelf.ts';
import { fetchedUrls } from '../page/fetched.ts';
import { declaredNamesIn, usedNamesIn } from '../sources/feature.ts';
import type { Page, Reading, SourceKind } from '../sources/kind.ts';
import { NO_QUERY, search } from './search.ts';
import { shelves } from './shelves.ts';
import type { Query, Snapshot } from './snapshot.ts';
import { readLikelyCopies } from './stored-copies.ts';
import { lookAtStrays } from './strays.ts';

/** If `read` throws, reports the problem and returns the fallback. */
export type Attempt = <T>(read: () => T, fallback: T) => T;

const TWO_SWITCHES = /":\s*(true|false)\b.*?":\s*(true|false)\b/s;
const MAX_CHARACTERS_TESTED = 20_000;

/** Markup and responses with several booleans, to suggest when nothing on the page is named like flags. */
function findSwitches(page: Page, kinds: SourceKind[], listed: Reading[]): Source[] {
  if (listed.some(({ seen }) => seen && mentionsFlags(seen))) return [];
  const sent = kinds.filter(({ role, prefix }) =>
    ['inline', 'fetched'].includes(`${role?.(`${prefix}:`)}`),
  );
  const sources = sent
    .flatMap(({ contents }) => contents?.(page) ?? [])
    .flatMap(([source, text]) =>
      TWO_SWITCHES.test(`${text}`.slice(0, MAX_CHARACTERS_TESTED)) ? source : [],
    );
  return [...new Set(sources)].filter((source) => !page.record.sources.includes(source));
}

export function lookFurther(
  page: Page,
  kinds: SourceKind[],
  listed: Reading[],
  query: Query | undefined,
  attempt: Attempt,
): Partial<Snapshot> {
  const shelf = (name: ShelfName): SavedSet[] => attempt(() => shelves.load(page.win, name), []);
  const layout = shelf('layout');
  const pins = layout.find(({ name }) => name === 'pinned')?.overrides ?? [];
  return {
    ...lookAtStrays(page, kinds),
    readings: [...listed, ...attempt(() => readLikelyCopies(page, kinds, listed), [])],
    suggestions: kinds.flatMap(({ prefix, suggest }) =>
      attempt(() => suggest?.(page) ?? [], []).map((name): Source => `${prefix}:${name}`),
    ),
    shelves: {
      presets: shelf('presets'),
      undo: shelf('undo'),
      paused: shelf('paused'),
      bisect: shelf('bisect'),
      layout,
    },
    ...attempt(() => search(page, kinds, query ?? NO_QUERY, pins), {}),
    withSwitches: attempt(() => findSwitches(page, kinds, listed), []),
    usedNames: attempt(() => usedNamesIn(page.win), []),
    declaredNames: attempt(() => declaredNamesIn(page.win), []),
    hasFetched: fetchedUrls(page.win).length > 0,
  };
}

export type LookFurther = typeof lookFurther;
