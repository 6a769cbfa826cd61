import { toBoolean } from '../formats/spelling.ts';
import { subscribe } from '../page/changes.ts';
import type { Runtime } from './runtime.ts';
import { markUnknown, useUnknownNames } from './unknown.ts';
import { findValue, isTruthy, noteUse } from './values.ts';

function canReadBuildMode(): boolean {
  try {
    return process.env.NODE_ENV !== '';
  } catch {
    return false;
  }
}

/**
 * False with no bundler, where `process` is not defined. `typeof process` cannot tell, since
 * bundlers replace `process.env.NODE_ENV` alone. Callers still compare `NODE_ENV` themselves,
 * so that a production bundle drops their code.
 */
export const hasBuildMode = /* @__PURE__ */ canReadBuildMode();

type Render<Node> = (isOn: boolean) => Node;

export interface FeatureProps<Node, Name extends string = string> {
  /** With a list, any one of the flags is enough. */
  name: Name | readonly Name[];
  /** Needs every flag in the list. */
  strict?: boolean;
  fallback?: Node;
  /** A function child is always called, with whether the flag is on. */
  children?: Node | Render<Node>;
}

/** Strings such as "true" and "OFF" come back as booleans. */
export type FlagValue = boolean | number | string | object | undefined;

export const toFlagValue = (value: unknown): FlagValue =>
  (typeof value === 'number' ? value : (toBoolean(value) ?? value)) as FlagValue;

export function useFlagValue<Node>(runtime: Runtime<Node>, name: string): FlagValue {
  const provided = runtime.useProvidedFlags();
  if (hasBuildMode && process.env.NODE_ENV !== 'production') {
    // biome-ignore lint/correctness/useHookAtTopLevel: the condition is fixed at build time
    useUnknownNames(runtime, [name], provided);
  }
  return runtime.useSyncExternalStore(
    subscribe,
    () => {
      noteUse(name);
      return toFlagValue(findValue(name, provided, true));
    },
    () => toFlagValue(findValue(name, provided, false)),
  );
}

export function useFeature<Node>(runtime: Runtime<Node>, props: FeatureProps<Node>): Node {
  const { children, fallback, strict } = props;
  const provided = runtime.useProvidedFlags();
  const names = [props.name].flat();
  // One boolean, so that only a change in the outcome renders again.
  const isShown = (inBrowser: boolean): boolean =>
    names.length > 0 &&
    names[strict ? 'every' : 'some']((name) => isTruthy(findValue(name, provided, inBrowser)));
  const shown = runtime.useSyncExternalStore(
    subscribe,
    () => {
      names.forEach(noteUse);
      return isShown(true);
    },
    () => isShown(false),
  );
  const branch = shown ? children : fallback;
  const content: Node =
    ((typeof children === 'function' ? (children as Render<Node>)(shown) : branch) as Node) ??
    (null as Node);
  if (hasBuildMode && process.env.NODE_ENV !== 'production') {
    // biome-ignore lint/correctness/useHookAtTopLevel: the condition is fixed at build time
    return markUnknown(runtime, useUnknownNames(runtime, names, provided), content);
  }
  return content;
}
