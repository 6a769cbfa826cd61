import type { Raw } from '../../formats/json.ts';
import { idOf, type StoredOverride } from '../../formats/override.ts';
import { patternsOf } from '../../formats/query.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import type { Guard } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';
import { isLeftAlone } from '../../places/addresses.ts';
import {
  addFollowers,
  type PlaceFinder,
  type Reach,
  setPlaceFinder,
} from '../../places/followers.ts';
import { lastNameOf } from '../../places/identity.ts';
import {
  findFollowers,
  findsOwnPlaces,
  isByName,
  isNamedIn,
  namedSources,
} from '../../places/search.ts';
import { guardRecorded } from '../globals/guard.ts';
import { CONFIG_GLOBALS, inspectGlobals } from '../globals/inspect.ts';
import { toJson } from '../globals/to-json.ts';
import { inAnyRecord } from '../responses/records.ts';
import { isVendorCache } from '../vendors/forms.ts';

const isFree = (override: StoredOverride): boolean => isByName(override) && !override.within;

/** Whether a script may set the flag. A list of flags counts even without the name, since the name can be added. */
const mayHold = (code: string, override: StoredOverride): boolean =>
  /flags|features|toggles/i.test(code) ||
  patternsOf(lastNameOf(override)).every((pattern) => pattern.test(code));

export const guard: Guard = {
  name: 'anywhere',
  // Before the guards that patch, so that they see the followers that this guard carries over.
  order: -2,
  start(win, hook) {
    let last = { document: win.document, record: hook.record };
    /** The last text searched in each source, since apps read entries and cookies again and again. */
    const searched = new Map<Source, string>();

    const followersIn = (source: Source, raw: Raw, reach?: Reach): StoredOverride[] =>
      raw ? findFollowers(hook.record.overrides, source, raw, reach) : [];

    /** Whether a vendor has set this flag in this response already, so that the raw response needs no follower. */
    const isSetAsVendors = ({ source, follows }: StoredOverride): boolean =>
      hook.record.overrides.some(
        (one) =>
          one.follows === follows &&
          hook.vendors?.get(one.source)?.responses.has(inAnyRecord(source)),
      );

    const findPlaces: PlaceFinder = (source, text, reach, toRaw) => {
      if (source.includes(':flaglet:') || text === searched.get(source)) return;
      if (toRaw) searched.set(source, text);
      // PostHog's `ph_…` entry has a list of flags too, but gets its overrides as the vendor's cache.
      const isNamed = isNamedIn(hook.record.overrides, source);
      if (toRaw && !isNamed && isVendorCache(text, nameOf(source))) return;
      const followers = followersIn(source, toRaw ? toRaw(text) : text, reach).filter(
        (follower) => !isSetAsVendors(follower),
      );
      if (reach?.keptFor) keep(followers, reach);
      else addFollowers(hook, followers);
    };

    /** Remembers followers whose values get written into storage, so that a reset with no hook can find them. */
    function keep(followers: StoredOverride[], { keptFor }: Reach): void {
      const fresh = addFollowers(
        hook,
        followers.map((follower) => ({ ...follower, isFound: undefined })),
      );
      if (!fresh.length || keptFor !== 'site') return;
      remember(win, hook, ({ overrides }) => {
        const known = new Set(overrides.map(idOf));
        overrides.push(...fresh.filter((follower) => !known.has(idOf(follower))));
      });
    }

    /** Carries followers over a change of record if their leader is unchanged: markup and globals come only once. */
    function keepFollowers(): void {
      const { overrides } = last.document === win.document ? last.record : hook.record;
      const leaderIn = (all: StoredOverride[], id?: string): StoredOverride | undefined =>
        all.find((one) => findsOwnPlaces(one) && idOf(one) === id);
      function isUnchanged(follower: StoredOverride): unknown {
        const leader = follower.isFound && leaderIn(hook.record.overrides, follower.follows);
        return (
          leader &&
          !isLeftAlone(follower, leader) &&
          leader.value === leaderIn(overrides, follower.follows)?.value
        );
      }
      addFollowers(hook, overrides.filter(isUnchanged));
      last = { document: win.document, record: hook.record };
    }

    const restart = inspectGlobals(win, hook, {
      name: 'anywhere',
      isPromising: (code) => hook.record.overrides.some((one) => isFree(one) && mayHold(code, one)),
      look(name, value) {
        const raw = toJson(value, hook, { isWanted: false });
        const followers = followersIn(`window:${name}`, raw, { isForNamesOnly: true });
        if (addFollowers(hook, followers).length) guardRecorded(win, hook);
        return false;
      },
    });

    return () => {
      const { overrides } = hook.record;
      keepFollowers();
      searched.clear();
      setPlaceFinder(hook, overrides.some(findsOwnPlaces) ? findPlaces : undefined);
      const named = namedSources(overrides, 'window');
      const names = [...(overrides.some(isFree) ? CONFIG_GLOBALS : []), ...named.map(nameOf)];
      restart(names.length ? names : undefined);
    };
  },
};
