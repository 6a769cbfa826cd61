/** An override holds in the places that the tester chose. In each but the first, a follower stands for it. */

import { groupBy } from '../formats/edit.ts';
import type { Raw } from '../formats/json.ts';
import { idOf, type Place, type StoredOverride } from '../formats/override.ts';
import type { Source } from '../formats/source.ts';
import { type Hook, hookState, readKeyOf } from '../page/hook.ts';
import type { Naming } from './model.ts';

/** Each override that leads, with its stored followers as its `places`. One whose leader is gone leads. */
export function withPlaces<One extends StoredOverride>(overrides: One[]): One[] {
  const ids = new Set(overrides.map(idOf));
  const stored = overrides.filter(({ isFound }) => !isFound);
  const followers = groupBy(stored, ({ follows = '' }) => ids.has(follows) && follows);
  return (followers.get(false) ?? []).map((leader) => ({
    ...leader,
    places: followers.get(idOf(leader)),
  }));
}

/** How names in a test and Override everywhere reach a source. The hook has no kinds, so its guard says. */
export interface Reach {
  naming?: Naming;
  /** Override everywhere passes it by, as it does a cookie, which would take the override to the server. */
  isForNamesOnly?: boolean;
  /** For a source that an override is written into: for how long that stays. */
  keptFor?: 'site' | 'tab';
}

/** Hears of a source's text before it is patched, and adds followers for the places in it. With no `toRaw`, the text is JSON. */
export type PlaceFinder = (
  source: Source,
  text: string,
  reach?: Reach,
  toRaw?: (text: string) => Raw,
) => void;

const finding = /* @__PURE__ */ hookState<{ finder?: PlaceFinder }>('place-finder', () => ({}));

/** There is one only while some override is by name or everywhere. */
export const placeFinderOf = (hook: Hook): PlaceFinder | undefined => finding(hook).finder;

export function setPlaceFinder(hook: Hook, finder?: PlaceFinder): void {
  finding(hook).finder = finder;
}

/** A follower for a place that the hook has found. */
export const follow = (
  leader: StoredOverride,
  { source, path }: Place,
  value: Raw,
): StoredOverride => ({
  source,
  path,
  value,
  original: null,
  at: leader.at,
  follows: idOf(leader),
  isFound: true,
});

/** Makes followers known to the guards. Gives those that are new. */
export function addFollowers(hook: Hook, followers: StoredOverride[]): StoredOverride[] {
  return followers.filter((follower) => {
    const others = hook.overrides.get(follower.source) ?? [];
    if (others.some((other) => idOf(other) === idOf(follower))) return false;
    hook.record.overrides.push(follower);
    hook.overrides.set(follower.source, [...others, follower]);
    return true;
  });
}

/** Forgets what was found in a source. It is found again if the app comes back to it. */
export function forgetFollowers(hook: Hook, source: Source): void {
  const found = hook.overrides.get(source);
  if (!found) return;
  for (const follower of found) hook.delivered?.delete(readKeyOf(follower));
  hook.overrides.delete(source);
  hook.record.overrides = hook.record.overrides.filter((one) => one.source !== source);
}
