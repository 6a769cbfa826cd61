/** Finding a flag's places as they come. Only Override everywhere and a name in a test ask for that. */

import { firstStep } from '../formats/edit.ts';
import { findFlags } from '../formats/find-flags.ts';
import type { Flag, Listing } from '../formats/flag.ts';
import { isContainer, toText } from '../formats/json.ts';
import { findLoneFlag } from '../formats/lone-flag.ts';
import { fitsFlags, mentionsFlags, suggestsConfig, surelyFlags } from '../formats/naming.ts';
import { idOf, type Place, type StoredOverride } from '../formats/override.ts';
import { readValues } from '../formats/patch.ts';
import { patternsOf } from '../formats/query.ts';
import { BY_NAME, nameOf, prefixOf, type Source } from '../formats/source.ts';
import { rawToBoolean } from '../formats/spelling.ts';
import { isLeftAlone } from './addresses.ts';
import { follow, type Reach } from './followers.ts';
import { flagKeyOf, identify, isSibling, lastNameOf, respell } from './identity.ts';
import type { Naming } from './model.ts';
import { nameFinder } from './names.ts';

export const isByName = ({ source }: Place): boolean => source === BY_NAME;

export const findsOwnPlaces = (override: StoredOverride): boolean =>
  !!override.isEverywhere || isByName(override);

/** Whether `within` lets a name reach a source. `response:/graphql` also covers `response:/graphql#Flags`. */
export const mayReach = ({ within }: StoredOverride, source: Source): boolean =>
  !within ||
  within.some((one) => source.startsWith(one) && /^([#?@]|$)/.test(source.slice(one.length)));

/** Whether a test has named this source, which then counts as flags whatever it looks like. */
export const isNamedIn = (overrides: StoredOverride[], source: Source): boolean =>
  overrides.some((one) => one.within && mayReach(one, source));

/** The sources of one kind that a test has named. */
export const namedSources = (overrides: StoredOverride[], prefix: string): Source[] =>
  overrides.flatMap(({ within = [] }) => within.filter((one) => prefixOf(one) === prefix));

function list(
  { label, flagName }: Naming,
  raw: string,
  scope: 'likely' | 'for names' | 'named',
): Listing | undefined {
  if (flagName) return findLoneFlag(raw, flagName);
  const isWhole =
    scope === 'named' ||
    suggestsConfig(label) ||
    (scope === 'for names' && (surelyFlags(label) || label === 'flags'));
  try {
    return fitsFlags(label) || isWhole || mentionsFlags(raw)
      ? findFlags(raw, label, isWhole ? 'everything' : 'likely flags')
      : undefined;
  } catch {
    return undefined;
  }
}

/** The objects that flags lie in, such as `cart` for `cart.promo`, since a test may set one whole. */
function objectsAround(flags: Flag[], raw: string): Flag[] {
  const paths = flags.flatMap(({ path, item }) =>
    item ? [] : path.slice(1).map((_, depth) => path.slice(0, depth + 1)),
  );
  const unique = [...new Map(paths.map((path) => [path.join('\0'), { path }])).values()];
  const owns = readValues(raw, unique);
  return unique.map(({ path }, index) => ({
    name: path.at(-1) ?? '',
    path,
    own: owns[index] ?? null,
  }));
}

/** The followers that a source's JSON calls for. `overrides` are all that are in force. */
export function findFollowers(
  overrides: StoredOverride[],
  source: Source,
  raw: string,
  { naming = { label: nameOf(source) }, isForNamesOnly }: Reach = {},
): StoredOverride[] {
  const names = overrides.filter((one) => isByName(one) && mayReach(one, source));
  const everywhere =
    isForNamesOnly || naming.flagName ? [] : overrides.filter((one) => one.isEverywhere);
  const isNamed = isNamedIn(names, source);

  // A name may join a list only if its value is on or off, and the name has not been found as a key of any map.
  const keyed = new Set(overrides.map(({ container, follows }) => container && follows));
  const mayJoin = (one: StoredOverride): boolean =>
    rawToBoolean(one.value) !== undefined && !keyed.has(idOf(one));
  const isMentioned = (one: StoredOverride): boolean =>
    patternsOf(lastNameOf(one)).every((pattern) => pattern.test(raw) || pattern.test(source));
  const isPromising = names.some(mayJoin) || [...names, ...everywhere].some(isMentioned);
  const found =
    isPromising && list(naming, raw, isNamed ? 'named' : names.length ? 'for names' : 'likely');
  if (!found) return [];
  const flags = found.flags.map((flag) => ({ ...flag, source }));
  const meaningsAmong = (candidates: Flag[]): ReturnType<typeof nameFinder> =>
    nameFinder({
      flags: candidates.map((flag) => ({ ...flag, source })),
      collections: found.collections.map((collection) => ({ ...collection, source })),
      traitsOf: () => ({ naming: () => naming }),
      isNamed,
    });
  const meaningsOf = meaningsAmong(names.length ? flags : []);

  /** Nobody reviews a test's guesses, so a name takes only a matching key, or else joins a list. */
  function placesOfName(leader: StoredOverride): Flag[] {
    const find = isContainer(leader.value)
      ? meaningsAmong([...flags, ...objectsAround(flags, raw)])
      : meaningsOf;
    const { keys, members } = find(firstStep(leader));
    // A name that is set to false gets a place in the list too, so that the app's read can be noted.
    return keys.length || !mayJoin(leader) ? keys : members;
  }
  function placesOfKey(leader: StoredOverride): Flag[] {
    const key = flagKeyOf(identify(leader));
    return key
      ? flags.filter(
          (flag) =>
            flagKeyOf(identify(flag)) === key &&
            !isSibling(leader, flag) &&
            !isLeftAlone(flag, leader),
        )
      : [];
  }

  function followerAt(leader: StoredOverride, flag: Flag): StoredOverride | [] {
    const value =
      flag.codec && isByName(leader)
        ? flag.codec.write(toText(leader.value ?? ''))
        : respell(leader.value, flag);
    const container = flag.item ? undefined : 'map';
    return value === undefined
      ? []
      : {
          ...follow(leader, { ...flag, source }, value),
          original: flag.own,
          container,
          skipsRecords: leader.isEverywhere,
        };
  }
  return [
    ...everywhere.flatMap((leader) =>
      placesOfKey(leader).flatMap((flag) => followerAt(leader, flag)),
    ),
    ...names.flatMap((leader) => placesOfName(leader).flatMap((flag) => followerAt(leader, flag))),
  ];
}
