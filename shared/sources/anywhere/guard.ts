import type { Raw } from '../../formats/json.ts';
import { idOf } from '../../formats/override.ts';
import { prefixOf, type Source } from '../../formats/source.ts';
import type { Guard } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';
import { identify } from '../../places/identity.ts';
import { guardRecorded } from '../globals/guard.ts';
import { lookOut } from '../globals/lookout.ts';
import { toJson } from '../globals/to-json.ts';
import { isEntry } from '../storage/address.ts';
import { enlist, followersIn, hasLeaders, leadersOf } from './followers.ts';

/** Looked into whichever script sets them. None is a likely id of an element, whose global it would hide. */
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

export const guard: Guard = {
  name: 'anywhere',
  start(win, hook) {
    let met = new Map<Source, Raw>();

    /** Gives whether the source has gained an override. */
    function meet(source: Source, raw: Raw): boolean {
      if (
        !raw ||
        (hook.paused && !source.startsWith('markup:')) ||
        source.includes(':flaglet:') ||
        raw === met.get(source) ||
        !hasLeaders(hook)
      )
        return false;
      met.set(source, raw);
      const followers = followersIn(hook, source, raw);
      if (!isEntry(source)) return enlist(hook, followers).length > 0;

      // An override is written into an entry, so a reset with no hook must know of it. A copy of a response takes none.
      const isCopy = hook.record.copies?.some(({ entry }) => entry === source);
      const fresh = enlist(
        hook,
        isCopy ? [] : followers.filter(({ follows }) => !follows?.startsWith('response:')),
      );
      if (fresh.length && prefixOf(source) === 'localStorage') {
        remember(win, hook, ({ overrides }) => {
          const known = new Set(overrides.map(idOf));
          overrides.push(...fresh.filter((follower) => !known.has(idOf(follower))));
        });
      }
      return fresh.length > 0;
    }

    function namesSought(): string[] {
      const { byKey, byName } = leadersOf(hook);
      return [...byKey.values(), ...byName.values()].map(
        (leader) => identify(leader).name.split('.').at(-1) as string,
      );
    }

    const restart = lookOut(win, hook, {
      name: 'anywhere',
      isPromising: (code) => namesSought().some((name) => code.includes(name)),
      look(name, value) {
        if (meet(`window:${name}`, toJson(value, hook, { isWanted: false })))
          guardRecorded(win, hook);
        return false;
      },
    });

    hook.meet = meet;
    return () => {
      met = new Map();
      restart(hasLeaders(hook) ? CONFIG_GLOBALS : undefined);
    };
  },
};
