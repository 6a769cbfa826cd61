/** An override holds in the places that the tester chose: the first has the leader, and each other has a follower. */

import { groupBy } from '../formats/edit.ts';
import type { Raw } from '../formats/json.ts';
import { idOf, type Place, type StoredOverride } from '../formats/override.ts';
import type { Source } from '../formats/source.ts';
import { type Hook, hookState, readKeyOf } from '../page/hook.ts';
import type { Naming } from './model.ts';

/** The leaders, each with its stored followers as `places`. A follower whose leader is gone becomes a leader. */
export function withPlaces<One extends StoredOverride>(overrides: One[]): One[] {
  const ids = new Set(overrides.map(idOf));
  const stored = overrides.filter(({ isFound }) => !isFound);
  const followers = groupBy(stored, ({ follows = '' }) => ids.has(follows) && follows);
  return (followers.get(false) ?? []).map((leader) => ({
    ...leader,
    places: followers.get(idOf(leader)),
  }));
}

/** How names in a test and Override everywhere reach a source. The guard says, as the hook has no `SourceKind`. */
export interface Reach {
  naming?: Naming;
  /** Override everywhere skips this source. A cookie, for example, would take the override to the server. */
  isForNamesOnly?: boolean;
  /** For storage, which keeps an override: `site` for localStorage, `tab` for sessionStorage. */
  keptFor?: 'site' | 'tab';
}

/** Sees a source's text before it is patched, and adds followers for its places. With no `toRaw`, the text is JSON. */
export type PlaceFinder = (
  source: Source,
  text: string,
  reach?: Reach,
  toRaw?: (text: string) => Raw,
) => void;

const finding = /* @__PURE__ */ hookState<{ finder?: PlaceFinder }>('place-finder', () => ({}));

/** Undefined unless some override is by name or everywhere. */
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

/** Makes followers known to the guards, and returns the new ones. */
export function addFollowers(hook: Hook, followers: StoredOverride[]): StoredOverride[] {
  return followers.filter((follower) => {
    const others = hook.overrides.get(follower.source) ?? [];
    if (others.some((other) => idOf(other) === idOf(follower))) return false;
    hook.record.overrides.push(follower);
    hook.overrides.set(follower.source, [...others, follower]);
    return true;
  });
}

/** Forgets a source's followers. They are found again if the app reads the source again. */
export function forgetFollowers(hook: Hook, source: Source): void {
  const found = hook.overrides.get(source);
  if (!found) return;
  for (const follower of found) hook.delivered?.delete(readKeyOf(follower));
  hook.overrides.delete(source);
  hook.record.overrides = hook.record.overrides.filter((one) => one.source !== source);
}
