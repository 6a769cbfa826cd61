'use client';

import {
  createContext,
  createElement,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useMemo,
  useSyncExternalStore,
} from 'react';
import type { Values } from '../formats/values.ts';
import { type AllFlags, pickSwitches, useAllFlags } from './all-flags.ts';
import { declareFlags, type FlagDefinition } from './define.ts';
import { type FeatureProps, type FlagValue, useFeature, useFlagValue } from './feature.ts';
import { type ProvidedFlags, provide, publishProvided } from './provided.ts';
import type { Runtime } from './runtime.ts';
import { isTruthy } from './values.ts';

export type { FlagDefinition };

const Provided = createContext<Values>(new Map());

const runtime: Runtime<ReactNode> = {
  element: createElement,
  useProvidedFlags: () => useContext(Provided),
  useSyncExternalStore,
};

/** Renders its children when the flag is on, and `fallback` otherwise. */
export function Feature(props: FeatureProps<ReactNode>): ReactNode {
  return useFeature(runtime, props);
}

/** The flag's value, kept up to date. Undefined for an unknown name. */
export function useFlag(name: string): FlagValue {
  return useFlagValue(runtime, name);
}

/** Every flag's value by its name, kept up to date. */
export function useFlags(): AllFlags {
  return useAllFlags(runtime);
}

/** Supplies values that win over the browser's, for server rendering and tests. */
export function FlagsProvider(props: { flags: ProvidedFlags; children?: ReactNode }): ReactElement {
  const { flags, children } = props;
  const outer = useContext(Provided);
  useEffect(() => publishProvided(flags), [flags]);
  const value = useMemo(() => provide(outer, flags), [outer, flags]);
  return createElement(Provided.Provider, { value }, children);
}

/** Declares the app's flags, once, and gives a `Feature` and hooks that take only their names. */
export function defineFlags<const Name extends string>(
  definitions: readonly FlagDefinition<Name>[],
): {
  Feature(props: FeatureProps<ReactNode, Name>): ReactNode;
  useFlag(name: Name): boolean;
  useFlags(): Record<Name, boolean>;
} {
  declareFlags(definitions);
  const switchesOf = pickSwitches(definitions.map(({ name }) => name));
  return {
    Feature,
    useFlag: (name) => isTruthy(useFlag(name)),
    useFlags: () => switchesOf(useFlags()),
  };
}
