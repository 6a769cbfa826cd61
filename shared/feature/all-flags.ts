import { isMap } from '../formats/json.ts';
import type { Values } from '../formats/values.ts';
import { subscribe } from '../page/changes.ts';
import { type FlagValue, toFlagValue } from './feature.ts';
import type { Runtime } from './runtime.ts';
import { findValue, flagNames, isTruthy } from './values.ts';

export type AllFlags = Readonly<Record<string, FlagValue>>;

/** The last result for each provider, since a store must give the same object until it changes. */
const snapshots = {
  server: new WeakMap<Values, AllFlags>(),
  browser: new WeakMap<Values, AllFlags>(),
};

function snapshot(provided: Values, inBrowser: boolean): AllFlags {
  const entries = flagNames(provided, inBrowser)
    .map((name): [string, FlagValue] => [name, toFlagValue(findValue(name, provided, inBrowser))])
    // Leave out a group such as `cart`, whose flags are there already as `cart.promo`.
    .filter(([, value]) => !isMap(value));
  const known = inBrowser ? snapshots.browser : snapshots.server;
  const last = known.get(provided);
  const isSame =
    last &&
    Object.keys(last).length === entries.length &&
    entries.every(([name, value]) => Object.is(last[name], value));
  if (isSame) return last;
  const flags = Object.freeze(Object.fromEntries(entries));
  known.set(provided, flags);
  return flags;
}

export function useAllFlags<Node>(runtime: Runtime<Node>): AllFlags {
  const provided = runtime.useProvidedFlags();
  return runtime.useSyncExternalStore(
    subscribe,
    () => snapshot(provided, true),
    () => snapshot(provided, false),
  );
}

/** Narrows all flags to the declared ones as booleans, and gives the same object for the same flags. */
export function pickSwitches<Name extends string>(
  names: Name[],
): (flags: AllFlags) => Record<Name, boolean> {
  const picked = new WeakMap<AllFlags, object>();
  return (flags) => {
    if (!picked.has(flags))
      picked.set(flags, Object.fromEntries(names.map((name) => [name, isTruthy(flags[name])])));
    return picked.get(flags) as Record<Name, boolean>;
  };
}
