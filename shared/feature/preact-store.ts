/** Preact has no public sign of hydration, so this file detects it through the internal names that its add-ons use. */
import { options, type VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

interface InternalVNode extends VNode {
  /** The parent. */
  __: InternalVNode | null;
  /** Preact's state bits, such as `RESUMES_HYDRATION`. */
  __u: number;
}

const internals = options as {
  /** Called as `render` or `hydrate` begins. */
  __?: (vnode: unknown, container: object) => void;
  /** Called before a component renders. */
  __r?: (vnode: InternalVNode) => void;
};
const TREE = '__k';
const RESUMES_HYDRATION = 32;

/** The roots of the trees being hydrated. Not one boolean, which a tree that throws halfway would leave set. */
const hydrating = new WeakSet<VNode>();
let rendering: InternalVNode | null = null;

/** Whether the component that is rendering now must match the server's markup. */
function isHydrating(): boolean {
  for (let vnode = rendering; vnode; vnode = vnode.__) if (hydrating.has(vnode)) return true;
  return false;
}

/** `render` reads a container's old tree before it stores the new one, and `hydrate` does not. */
function markIfHydrated(container: object): void {
  const oldTree = Reflect.get(container, TREE);
  function restore(value: VNode): VNode {
    Object.defineProperty(container, TREE, { value, writable: true });
    return value;
  }
  Object.defineProperty(container, TREE, {
    configurable: true,
    enumerable: true,
    get: () => restore(oldTree),
    set: (root: VNode) => hydrating.add(restore(root)),
  });
}

const { __: beforeRoot, __r: beforeRender } = internals;
internals.__ = (vnode, container) => {
  beforeRoot?.(vnode, container);
  markIfHydrated(container);
};
internals.__r = (vnode) => {
  beforeRender?.(vnode);
  rendering = vnode;
  if (vnode.__u & RESUMES_HYDRATION) hydrating.add(vnode);
};

const { diffed } = options;
options.diffed = (vnode) => {
  diffed?.(vnode);
  hydrating.delete(vnode);
  rendering = null;
};

/** `preact/compat` has this hook too, but importing it changes how the whole app handles events. */
export function useSyncExternalStore<T>(
  subscribe: (listener: () => void) => () => void,
  onClient: () => T,
  onServer: () => T,
): T {
  const [state, renderAgain] = useState(() => ({
    mustMatchServer: typeof window === 'undefined' || isHydrating(),
  }));
  const value = state.mustMatchServer ? onServer() : onClient();
  useLayoutEffect(() => {
    state.mustMatchServer = false;
    const check = (): unknown => Object.is(value, onClient()) || renderAgain({ ...state });
    check();
    return subscribe(check);
  });
  return value;
}
