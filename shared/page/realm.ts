import { type MarkedParse, OWN_CALL } from '../formats/json.ts';
import type { PageWindow } from './hook.ts';

/**
 * Makes a callback belong to `win`. In a new tab the hook is the opener's code, and Firefox stops
 * calling a closed page's promise handlers. For that reason too, the hook never awaits.
 */
export function adopt<Args extends unknown[], Result>(
  win: PageWindow,
  callback: (...args: Args) => Result,
): (...args: Args) => Result {
  return win.Function.prototype.call.bind(callback, null);
}

/** Parses into objects of the page's realm. `OWN_CALL` tells the wrapper of `JSON.parse` that this is not the app. */
export function parseFor(win: PageWindow, json: string): unknown {
  const parse: MarkedParse = win.JSON.parse;
  return parse(json, undefined, OWN_CALL);
}

/** The object in an instance's chain of prototypes that has a key. */
function ownerOf(instance: unknown, key: string): object | undefined {
  if (!instance) return undefined;
  return Object.hasOwn(instance, key) ? instance : ownerOf(Object.getPrototypeOf(instance), key);
}

/** Libraries such as Sentry wrap only what prints as the browser's own, and a proxy prints with no name. */
const printAsTarget = (target: object, key: string | symbol): unknown =>
  key === 'toString' ? target.toString.bind(target) : Reflect.get(target, key);

/** The original method or accessor. Its arguments are `unknown`, since the app may pass anything. */
type Native<Member> = (
  ...args: unknown[]
) => Member extends (...args: never[]) => infer Result ? Result : Member;

/**
 * Wraps a built-in method or accessor on the prototype that `instance` inherits it from, since the page may have taken
 * the class's name. A proxy keeps the function's name and length.
 */
export function wrap<Self, Key extends keyof Self & string, Args extends unknown[]>(
  instance: Self | undefined,
  key: Key,
  around: (native: Native<Self[Key]>, self: Self, args: Args) => unknown,
  accessor: 'get' | 'set' = 'get',
): void {
  const owner = ownerOf(instance, key);
  const descriptor = owner && Object.getOwnPropertyDescriptor(owner, key);
  const part = descriptor?.get ? accessor : 'value';
  if (!owner || typeof descriptor?.[part] !== 'function') return;
  descriptor[part] = new Proxy(descriptor[part], { apply: around, get: printAsTarget });
  Reflect.defineProperty(owner, key, descriptor);
}

/** Converts a call's first arguments as the browser would, so that the app's `toString` runs only once. */
export function asTexts(args: unknown[], count: number): string[] | undefined {
  if (args.length < count) return undefined;
  const texts = args.slice(0, count).map((argument) => `${argument}`);
  args.splice(0, count, ...texts);
  return texts;
}

/** Built-ins are wrapped when first needed, and only once: the app may since have wrapped our wrapper. */
export function onceWhen(isNeeded: () => boolean, patch: () => void): () => void {
  let isDone = false;
  return () => {
    if (isDone || !isNeeded()) return;
    isDone = true;
    patch();
  };
}

type ClassName =
  | 'ArrayBuffer'
  | 'Blob'
  | 'EventSource'
  | 'FormData'
  | 'Map'
  | 'Request'
  | 'Response'
  | 'URL'
  | 'URLSearchParams';

/** As `instanceof`, whatever the page has done with the class's name. */
export const isOfClass = <Name extends ClassName>(
  value: unknown,
  name: Name,
): value is PageWindow[Name]['prototype'] =>
  Object.prototype.toString.call(value) === `[object ${name}]`;

/**
 * Keeps the last answer of an async API, such as `cookieStore.getAll()`, for the next snapshot, which cannot wait. A
 * listener holds the object, not a variable, because a test injects this code afresh for each snapshot.
 */
export function sharedThroughEvent<Kept extends object>(
  win: PageWindow,
  type: string,
  first: Kept,
): Kept {
  const detail: { kept?: Kept } = {};
  win.dispatchEvent(new CustomEvent(type, { detail }));
  if (detail.kept) return detail.kept;
  win.addEventListener(type, ({ detail }: CustomEventInit) =>
    Object.assign(detail, { kept: first }),
  );
  return first;
}
