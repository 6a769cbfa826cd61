import type { PageWindow } from './hook.ts';

/**
 * Makes a callback belong to `win`. In a new tab the hook is the opener's code, and Firefox stops
 * calling a closed page's promise handlers. For that reason too, the hook never awaits.
 */
export function adopt<Argument, Result>(
  win: PageWindow,
  callback: (argument: Argument) => Result,
): (argument: Argument) => Result {
  return win.Function.prototype.call.bind(callback, null);
}

/** Wraps a built-in method or getter. A proxy keeps its name, length and native look. */
export function wrap<Self, Args extends unknown[]>(
  owner: Self,
  key: string,
  around: (native: (...args: unknown[]) => unknown, self: Self, args: Args) => unknown,
): void {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key);
  if (!descriptor) return;
  const part = descriptor.get ? 'get' : 'value';
  descriptor[part] = new Proxy(descriptor[part], { apply: around });
  Reflect.defineProperty(owner as object, key, descriptor);
}

/** Built-ins are wrapped when first needed, and only once: the app may since have wrapped ours. */
export function onceWhen(isNeeded: () => boolean, patch: () => void): () => void {
  let isDone = false;
  return () => {
    if (isDone || !isNeeded()) return;
    isDone = true;
    patch();
  };
}
