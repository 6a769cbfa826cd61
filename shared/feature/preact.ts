import { type ComponentChildren, createContext, createElement, Fragment, type VNode } from 'preact';
import { useContext, useEffect, useMemo } from 'preact/hooks';
import { publish } from '../formats/published.ts';
import { SERVER } from '../formats/source.ts';
import { declareFlags, type FlagDefinition } from './define.ts';
import { type FeatureProps, type FlagValue, useFeature, useFlagValue } from './feature.ts';
import { useSyncExternalStore } from './preact-store.ts';
import type { FlagValues, Runtime } from './runtime.ts';

const Provided = createContext<FlagValues>({});

const runtime: Runtime<ComponentChildren> = {
  element: createElement,
  Fragment,
  useProvidedFlags: () => useContext(Provided),
  useSyncExternalStore,
};

/** Renders its children when the flag is on, and `fallback` otherwise. */
export function Feature(props: FeatureProps<ComponentChildren>): ComponentChildren {
  return useFeature(runtime, props);
}

/** The flag's value, kept up to date. Undefined for an unknown name. */
export function useFlag(name: string): FlagValue {
  return useFlagValue(runtime, name);
}

/** Supplies values that win over the browser's, for server rendering and tests. */
export function FlagsProvider(props: {
  flags: FlagValues;
  children?: ComponentChildren;
}): VNode<{ value: FlagValues }> {
  const { flags, children } = props;
  const outer = useContext(Provided);
  useEffect(() => publish(() => ({ source: SERVER, seen: flags })), [flags]);
  const value = useMemo(() => ({ ...outer, ...flags }), [outer, flags]);
  return createElement(Provided.Provider, { value }, children);
}

/** Declares the app's flags, once, and gives a `Feature` and `useFlag` that take only their names. */
export function defineFlags<const Name extends string>(
  definitions: readonly FlagDefinition<Name>[],
): {
  Feature(props: FeatureProps<ComponentChildren, Name>): ComponentChildren;
  useFlag(name: Name): boolean;
} {
  declareFlags(definitions);
  return { Feature, useFlag: (name) => !!useFlag(name) };
}
