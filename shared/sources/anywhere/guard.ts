import { stringify } from '../../formats/json.ts';
import { idOf, type StoredOverride } from '../../formats/override.ts';
import { patternsOf } from '../../formats/query.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import type { Guard } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';
import { enlist, setPlaceFinder } from '../../places/followers.ts';
import { lastNameOf } from '../../places/identity.ts';
import { findFollowers, findsOwnPlaces, isByName, namedSources } from '../../places/search.ts';
import { guardRecorded } from '../globals/guard.ts';
import { inspectGlobals } from '../globals/inspect.ts';
import { toJson } from '../globals/to-json.ts';
import { isEntry } from '../storage/address.ts';

/** Guarded beforehand for a name in a test, whichever script sets them. */
export const CONFIG_GLOBALS = [
  '__ENV',
  '__ENV__',
  '__env',
  '__env__',
  '_env_',
  'ENV',
  '__APP_CONFIG__',
  'APP_CONFIG',
  '__RUNTIME_CONFIG__',
  '__NEXT_DYNAMIC_ENV__',
  '__VITE_ENVS',
  '__cra-envs__',
  'import_meta_env',
  'REACT_APP_CONFIG',
  'FEATURES',
  'featureFlags',
];

const isFree = (override: StoredOverride): boolean => isByName(override) && !override.within;

/** A list of flags need not have the name, which may join it. */
const mayHold = (code: string, override: StoredOverride): boolean =>
  /flags|features|toggles/i.test(code) ||
  patternsOf(lastNameOf(override)).every((pattern) => pattern.test(code));

export const guard: Guard = {
  name: 'anywhere',
  // The others must start from all the followers.
  order: -2,
  start(win, hook) {
    let last = { document: win.document, record: hook.record };
    /** Entries and cookies are read again and again. */
    const searched = new Map<Source, string>();

    const followersIn = (source: Source, raw: string): StoredOverride[] =>
      findFollowers(hook.record.overrides, source, raw);

    function findPlaces(source: Source, text: string | null): void {
      if (!text || source.includes(':flaglet:') || text === searched.get(source)) return;
      if (prefixOf(source) === 'response') enlist(hook, followersIn(source, text));
      else {
        searched.set(source, text);
        const followers = followersIn(source, stringify(text));
        if (isEntry(source)) keep(source, followers);
        else enlist(hook, followers);
      }
    }

    /** An override is written into an entry, so a reset with no hook must know of it. */
    function keep(entry: Source, followers: StoredOverride[]): void {
      const fresh = enlist(
        hook,
        followers.map((follower) => ({ ...follower, isFound: undefined })),
      );
      if (!fresh.length || prefixOf(entry) !== 'localStorage') return;
      remember(win, hook, ({ overrides }) => {
        const known = new Set(overrides.map(idOf));
        overrides.push(...fresh.filter((follower) => !known.has(idOf(follower))));
      });
    }

    /** Markup and globals come only once, so a follower lasts for as long as its override is unchanged. */
    function keepFollowers(): void {
      const { overrides } = last.document === win.document ? last.record : hook.record;
      const valueIn = (all: StoredOverride[], id: string): unknown =>
        all.find((one) => findsOwnPlaces(one) && idOf(one) === id)?.value;
      const isUnchanged = ({ isFound, follows = '' }: StoredOverride): unknown =>
        isFound && valueIn(overrides, follows) === valueIn(hook.record.overrides, follows);
      enlist(hook, overrides.filter(isUnchanged));
      last = { document: win.document, record: hook.record };
    }

    const restart = inspectGlobals(win, hook, {
      name: 'anywhere',
      isPromising: (code) => hook.record.overrides.some((one) => isFree(one) && mayHold(code, one)),
      look(name, value) {
        const raw = toJson(value, hook, { isWanted: false });
        if (raw && enlist(hook, followersIn(`window:${name}`, raw)).length)
          guardRecorded(win, hook);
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
