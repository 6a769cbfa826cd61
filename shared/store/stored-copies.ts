/** Entries that may be copies of responses. A cache such as `{"queries": […]}` need not have a word for flags in it. */

import type { Source } from '../formats/source.ts';
import { lastNameOf } from '../places/identity.ts';
import type { Role } from '../places/model.ts';
import { kindOf, type Page, type Reading, type SourceKind } from '../sources/kind.ts';

const KEY = /"([\w-]{3,})"\s*:/g;

/** Reads the entries that share a key with a response. `places/stored-copies.ts` decides which really are copies. */
export function readLikelyCopies(page: Page, kinds: SourceKind[], readings: Reading[]): Reading[] {
  const roleOf = (source: Source): Role | undefined => kindOf(kinds, source)?.role?.(source);
  // A copy must contain a response's last key or, if nothing was fetched in this load, an overridden flag's name.
  const names = new Set([
    ...readings.flatMap(({ source, seen }) =>
      roleOf(source) === 'fetched'
        ? ([...(seen ?? '').slice(-500).matchAll(KEY)].at(-1)?.[1] ?? [])
        : [],
    ),
    ...page.record.overrides.flatMap((one) =>
      roleOf(one.source) === 'fetched' ? lastNameOf(one) : [],
    ),
  ]);
  const read = new Set(readings.map(({ source }) => source));
  return (names.size ? kinds : [])
    .filter(({ prefix }) => roleOf(`${prefix}:`) === 'stored')
    .flatMap((kind) =>
      (kind.contents?.(page) ?? []).flatMap(([source, text]) =>
        !read.has(source) && [...names].some((name) => `${text}`.includes(name))
          ? (kind.read(source, page) ?? [])
          : [],
      ),
    );
}
