import { isMap, type JsonMap } from '../../formats/json.ts';
import type { GuardedValue, Hook } from '../../page/hook.ts';

interface AccessorRule {
  /** Turns the value that the app has assigned into the value that it reads back. */
  withOverrides(own: unknown, isAssigned: boolean): unknown;
  onRead(value: unknown): void;
  onAssign(): void;
}

export interface Accessor {
  guarded: GuardedValue;
  /** Leaves the app's own value as a plain property, or no key if it never assigned one. */
  release(): void;
}

/** Replaces a property with a getter and a setter. Returns undefined if the app has a getter of its own there. */
export function putAccessor(
  hook: Hook,
  holder: JsonMap,
  key: string,
  rule: AccessorRule,
): Accessor | undefined {
  const before = Object.getOwnPropertyDescriptor(holder, key);
  // A getter of ours is no obstacle: an earlier one stays behind if the app has frozen the object.
  if (before?.get && !hook.slots.has(before.get)) return undefined;
  let own = before && holder[key];
  let isAssigned = !!before;
  const guarded: GuardedValue = { value: rule.withOverrides(own, isAssigned) };

  function get(): unknown {
    guarded.unread = false;
    rule.onRead(guarded.value);
    // Until the app assigns the key, give the inherited value: `window.config` may be `<div id="config">`.
    const isMissing = guarded.value === undefined && !isAssigned;
    return isMissing
      ? Reflect.get(Object.getPrototypeOf(holder) ?? {}, key, holder)
      : guarded.value;
  }
  function set(value: unknown): void {
    if (Object.isFrozen(holder) || (isAssigned && value === guarded.value)) return;
    // Defined anew, so that the key takes its place in the order of assignment.
    if (!isAssigned) Reflect.deleteProperty(holder, key);
    isAssigned = true;
    own = value;
    guarded.value = rule.withOverrides(own, true);
    guarded.unread = isMap(own) && guarded.value !== own;
    define();
    rule.onAssign();
  }
  const define = (): boolean =>
    Reflect.defineProperty(holder, key, {
      get,
      set,
      configurable: true,
      enumerable: guarded.value !== undefined && before?.enumerable !== false,
    });
  function release(): void {
    if (Object.getOwnPropertyDescriptor(holder, key)?.get !== get) return;
    guarded.value = own;
    const plain = { value: own, writable: true, enumerable: before?.enumerable ?? true };
    if (isAssigned) Reflect.defineProperty(holder, key, plain);
    else Reflect.deleteProperty(holder, key);
  }

  hook.slots.set(get, guarded);
  if (define()) return { guarded, release };

  // A `var` that has already run cannot be redefined, only assigned.
  Reflect.set(holder, key, guarded.value);
  return { guarded, release: () => holder[key] === guarded.value && Reflect.set(holder, key, own) };
}
