import { subscribe } from '../store/changes.ts';
import type { Runtime } from './runtime.ts';
import { markUnknown, useUnknownNames } from './unknown.ts';
import { flagValue } from './values.ts';

export interface FeatureProps<Node, Name extends string = string> {
  /** With a list, any one of the flags is enough. */
  name: Name | readonly Name[];
  /** Needs every flag in the list. */
  strict?: boolean;
  fallback?: Node;
  children?: Node;
}

/** Strings such as "true" and "OFF" come back as booleans. */
export type FlagValue = boolean | number | string | object | undefined;

export function useFlagValue<Node>(runtime: Runtime<Node>, name: string): FlagValue {
  const provided = runtime.useProvidedFlags();
  // biome-ignore lint/correctness/useHookAtTopLevel: the condition is fixed at build time
  if (process.env.NODE_ENV !== 'production') useUnknownNames(runtime, [name], provided);
  return runtime.useSyncExternalStore(
    subscribe,
    () => flagValue(name, provided, true),
    () => flagValue(name, provided, false),
  ) as FlagValue;
}

export function useFeature<Node>(runtime: Runtime<Node>, props: FeatureProps<Node>): Node {
  const provided = runtime.useProvidedFlags();
  const names = [props.name].flat() as string[];
  // One boolean, so that only a change in the outcome renders again.
  const isShown = (inBrowser: boolean): boolean =>
    names.length > 0 &&
    names[props.strict ? 'every' : 'some']((name) => flagValue(name, provided, inBrowser));
  const shown = runtime.useSyncExternalStore(
    subscribe,
    () => isShown(true),
    () => isShown(false),
  );
  const content = ((shown ? props.children : props.fallback) ?? null) as Node;
  if (process.env.NODE_ENV !== 'production') {
    // biome-ignore lint/correctness/useHookAtTopLevel: the condition is fixed at build time
    return markUnknown(runtime, useUnknownNames(runtime, names, provided), content);
  }
  return content;
}
