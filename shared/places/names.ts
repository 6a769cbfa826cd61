/** What a name may stand for. A search, a link, an import and a test all ask here. */

import { IS_COMPACT } from '../formats/compact.ts';
import { groupBy } from '../formats/edit.ts';
import { KEY_STEM, suggestsOffList } from '../formats/naming.ts';
import { lastPartOf, plainName } from '../formats/query.ts';
import type { Source } from '../formats/source.ts';
import { identityIn } from './identity.ts';
import { type ListedCollection, namingIn, type PlaceTraits, type Row } from './model.ts';
import { isOwnList } from './own-lists.ts';

/** The meanings of a name, the likeliest sort first. */
export interface Meanings {
  /** Flags or config with exactly that name, or else the only match in another spelling (`new_nav` for `newNav`). */
  keys: Row[];
  /** A flag in a group, such as `cart.promo` for `promo`, or else any other value that has the name. */
  others: Row[];
  /** A new member of each list that is plainly the app's or the signed-in user's. */
  members: Row[];
}

interface Candidates {
  flags: Row[];
  /** Values that a search has found outside the listed flags. */
  values?: Row[];
  collections?: ListedCollection[];
  traitsOf?(source: Source): PlaceTraits | undefined;
  /** A test has named the source, so any list in it will do. */
  isNamed?: boolean;
}

const lastPart = (name: string): string => plainName(lastPartOf(name));

/** The names that a flag answers to: as listed, within its collection, or `promo` for the key `feature:promo`. */
export function namesOf(flag: Row, traits?: PlaceTraits): string[] {
  if (IS_COMPACT || traits?.naming?.(flag.source).flagName) return [flag.name];
  if (!flag.path.length) return [flag.name, flag.name.replace(KEY_STEM, '')];
  const { collectionName, name } = identityIn(traits, flag);
  // To set `disabledFeatures.promo` is not to turn promo on.
  const isInverse = flag.name.split('.').some(suggestsOffList);
  return collectionName && !isInverse ? [flag.name, name] : [flag.name];
}

export function nameFinder({
  flags,
  values = [],
  collections = [],
  traitsOf,
  isNamed,
}: Candidates): (name: string) => Meanings {
  const byLastPart = groupBy(
    flags.flatMap((flag) => namesOf(flag, traitsOf?.(flag.source)).map((name) => ({ name, flag }))),
    ({ name }) => lastPart(name),
  );
  const lists = collections.filter(
    ({ source, path, create }) =>
      create('').item === 'member' &&
      (isNamed || isOwnList(namingIn(traitsOf?.(source), source).label, path)),
  );

  return (name) => {
    const plain = plainName(name);
    const endsInName = (other: string): boolean => `.${plainName(other)}`.endsWith(`.${plain}`);
    const named = (test: (other: string) => boolean): Row[] => [
      ...new Set(
        byLastPart.get(lastPart(name))?.flatMap((one) => (test(one.name) ? one.flag : [])),
      ),
    ];
    const [exact, spelled, grouped] = [
      named((other) => other === name),
      named((other) => plainName(other) === plain),
      named(endsInName),
    ];
    const keys = exact[0] ? exact : spelled[1] ? [] : spelled;
    const others = grouped[0]
      ? grouped
      : (IS_COMPACT ? [] : values).filter((value) => endsInName(value.name));
    return {
      keys,
      others: others.filter((other) => !keys.includes(other)),
      members: lists.map(({ source, create }) => ({ source, ...create(name), unlisted: true })),
    };
  };
}
