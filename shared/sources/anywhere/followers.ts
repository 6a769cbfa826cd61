/** An override belongs to its flag. In each other place that has the flag, a follower stands for it. */

import { findFlags } from '../../formats/find-flags.ts';
import type { Flag, Found } from '../../formats/flag.ts';
import type { Raw } from '../../formats/json.ts';
import { fitsFlags, mentionsFlags, suggestsConfig, surelyFlags } from '../../formats/naming.ts';
import { type FlagAddress, idOf, type Override } from '../../formats/override.ts';
import { BY_NAME, nameOf, type Source } from '../../formats/source.ts';
import { isOn } from '../../formats/spelling.ts';
import type { Hook } from '../../page/hook.ts';
import { identify, keyOf, respell } from '../../places/identity.ts';
import { pathOf } from '../responses/address.ts';
import { FLAGS_ENTRY, KEY_STEM } from '../storage/address.ts';

export interface Leaders {
  byKey: Map<string, Override>;
  byName: Map<string, Override>;
}

const leadersByRecord = new WeakMap<object, Leaders>();

export function leadersOf({ record }: Hook): Leaders {
  let leaders = leadersByRecord.get(record);
  if (!leaders) {
    leaders = { byKey: new Map(), byName: new Map() };
    for (const override of record.overrides.filter(({ follows }) => !follows)) {
      const key = keyOf(override);
      if (key) leaders.byKey.set(key, override);
      if (override.source === BY_NAME) leaders.byName.set(override.path[0] as string, override);
    }
    leadersByRecord.set(record, leaders);
  }
  return leaders;
}

export const hasLeaders = (hook: Hook): boolean =>
  Object.values(leadersOf(hook)).some(({ size }) => size);

/** Its name in the list, in its collection, or after the stem of a key such as `feature:promo`. */
export function namesOf(flag: Flag & FlagAddress): string[] {
  if (!flag.path.length) return [flag.name, flag.name.replace(KEY_STEM, '')];
  const { collection, name } = identify(flag);
  return collection ? [flag.name, name] : [flag.name];
}

export const follow = (leader: Override, { source, path }: FlagAddress, value: Raw): Override => ({
  source,
  path,
  value,
  original: null,
  at: leader.at,
  follows: idOf(leader),
});

function list(source: Source, raw: string, isByName: boolean): Found | undefined {
  const label = source.startsWith('response:') ? pathOf(source) : nameOf(source);
  try {
    const isWhole =
      suggestsConfig(label) || (isByName && (surelyFlags(label) || source === FLAGS_ENTRY));
    return findFlags(raw, label, isWhole ? 'everything' : 'likely flags');
  } catch {
    return undefined;
  }
}

export function followersIn(hook: Hook, source: Source, raw: string): Override[] {
  const { byKey, byName } = leadersOf(hook);
  const isPromising =
    fitsFlags(source) || mentionsFlags(raw) || (byName.size > 0 && suggestsConfig(source));
  const found = isPromising && list(source, raw, byName.size > 0);
  if (!found) return [];

  // A list of names shows a flag that is off by leaving it out. A name that has a key elsewhere is not such a flag.
  const keyed = new Set(
    hook.record.overrides.map(({ container, follows }) => container && follows),
  );
  const unplaced = [...byName.values()].filter((leader) => !keyed.has(idOf(leader)));
  const turnedOn = [...byKey.values(), ...unplaced].filter(({ value }) => isOn(value));
  const absent = found.collections
    .filter((home) => home.create('').item === 'member')
    .flatMap((home) => turnedOn.map((leader) => home.create(identify(leader).name)));

  const followers = new Map<string, Override>();
  for (const listed of [...absent, ...found.flags]) {
    const flag = { ...listed, source };
    const leader =
      byKey.get(keyOf(flag) ?? '') ??
      namesOf(flag)
        .map((name) => byName.get(name))
        .find(Boolean);
    const value = leader && respell(leader.value, flag);
    if (!leader || value === undefined || isSibling(leader, flag)) continue;
    const container = flag.item ? undefined : 'map';
    followers.set(idOf(flag), { ...follow(leader, flag, value), original: flag.own, container });
  }
  return [...followers.values()];
}

/** A record's state and its value have one key, and are two rows. */
export const isSibling = (one: FlagAddress, other: FlagAddress): boolean =>
  idOf({ ...one, path: one.path.slice(0, -1) }) ===
  idOf({ ...other, path: other.path.slice(0, -1) });

/** Makes followers known to the guards. Gives those that are new. */
export function enlist(hook: Hook, followers: Override[]): Override[] {
  const known = new Set(followers.length ? hook.record.overrides.map(idOf) : []);
  const fresh = followers.filter((follower) => !known.has(idOf(follower)));
  for (const follower of fresh) {
    hook.record.overrides.push(follower);
    hook.overrides.set(follower.source, [...(hook.overrides.get(follower.source) ?? []), follower]);
  }
  return fresh;
}
