/** `preact/compat` has this hook too, but importing it changes how the whole app handles events. */
import { options, type VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

// Preact has no public sign of hydration. These are the render hook and the bit that compat uses.
type InternalVNode = VNode & { __u: number };
const internals = options as { __r?: (vnode: InternalVNode) => void };
const HYDRATING = 32;

let hydrationRoot: VNode | undefined;

const { __r: beforeRender } = internals;
internals.__r = (vnode) => {
  beforeRender?.(vnode);
  if (vnode.__u & HYDRATING) hydrationRoot ??= vnode;
};

const { diffed } = options;
options.diffed = (vnode) => {
  diffed?.(vnode);
  if (vnode === hydrationRoot) hydrationRoot = undefined;
};

export function useSyncExternalStore<T>(
  subscribe: (listener: () => void) => () => void,
  onClient: () => T,
  onServer: () => T,
): T {
  const value = hydrationRoot || typeof window === 'undefined' ? onServer() : onClient();
  const [, renderAgain] = useState({});
  useLayoutEffect(() => {
    const check = (): unknown => Object.is(value, onClient()) || renderAgain({});
    check();
    return subscribe(check);
  });
  return value;
}
