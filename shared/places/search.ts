/** Finding a flag's places as they come. Only Override everywhere and a name in a test ask for that. */
import { stateOf } from '../formats/codecs.ts';
import { findFlags } from '../formats/find-flags.ts';
import type { Flag, Found } from '../formats/flag.ts';
import { toText } from '../formats/json.ts';
import { findLoneFlag } from '../formats/lone-flag.ts';
import { fitsFlags, mentionsFlags, suggestsConfig, surelyFlags } from '../formats/naming.ts';
import { type FlagAddress, idOf, type Override } from '../formats/override.ts';
import { BY_NAME, flagAskedIn, labelOf, type Source } from '../formats/source.ts';
import { isOn } from '../formats/spelling.ts';
import { follow } from './followers.ts';
import { isSibling, keyOf, lastNameOf, namesOf, respell } from './identity.ts';
import { isOwnList } from './own-lists.ts';

/** The sources that an app may send anew with each route. */
const REACHED_EVERYWHERE = /^(response|markup|localStorage|sessionStorage):/;

export const isByName = ({ source }: FlagAddress): boolean => source === BY_NAME;

export const isSeeking = (override: Override): boolean =>
  !!override.isEverywhere || isByName(override);

function list(source: Source, raw: string, hasNames: boolean): Found | undefined {
  const [label, flag] = [labelOf(source), flagAskedIn(source)];
  if (flag) return findLoneFlag(raw, flag);
  const isWhole = suggestsConfig(label) || (hasNames && (surelyFlags(label) || label === 'flags'));
  try {
    return fitsFlags(label) || isWhole || mentionsFlags(raw)
      ? findFlags(raw, label, isWhole ? 'everything' : 'likely flags')
      : undefined;
  } catch {
    return undefined;
  }
}

/** The followers that a source's JSON calls for. `overrides` are all that are in force. */
export function findFollowers(overrides: Override[], source: Source, raw: string): Override[] {
  const label = labelOf(source);
  const seekers = overrides.filter(
    (one) => isByName(one) || (one.isEverywhere && REACHED_EVERYWHERE.test(source)),
  );
  const byName = new Map(seekers.filter(isByName).map((one) => [one.path[0] as string, one]));
  const byKey = new Map(seekers.map((one) => [keyOf(one), one]));
  byKey.delete(undefined);

  // A list leaves out a name that is off, and a list of what is off one that is on. A name that has a key somewhere is no such flag.
  const keyed = new Set(overrides.map(({ container, follows }) => container && follows));
  const joining = [...byName.values()].filter(
    (one) => isOn(one.value) !== undefined && !keyed.has(idOf(one)),
  );
  const isMentioned = (one: Override): boolean =>
    [raw, source].some((text) => text.includes(lastNameOf(one)));
  const found = (joining.length || seekers.some(isMentioned)) && list(source, raw, byName.size > 0);
  if (!found) return [];
  const joined = found.collections
    .filter(({ create, path }) => create('').item === 'member' && isOwnList(label, path))
    .flatMap(({ create }) =>
      joining.flatMap(({ path, value }) => {
        const member = create(path[0] as string);
        return isOn(value) === stateOf(member) ? [] : member;
      }),
    );

  function followerAt(listed: Flag): Override | [] {
    const flag = { ...listed, source };
    const leader = [byKey.get(keyOf(flag)), ...namesOf(flag).map((name) => byName.get(name))].find(
      Boolean,
    );
    const value =
      leader && flag.codec && isByName(leader)
        ? flag.codec.write(toText(leader.value as string))
        : leader && respell(leader.value, flag);
    if (!leader || value === undefined || isSibling(leader, flag)) return [];
    const container = flag.item ? undefined : 'map';
    return { ...follow(leader, flag, value), original: flag.own, container };
  }
  return [...found.flags, ...joined].flatMap(followerAt);
}
