/**
 * The compact edition's `preact/hooks`. It uses only these two, and the real module cannot be had
 * without its effects. The short names are those that Preact keeps stable for its add-ons.
 */
import { type Component, type Context, options } from 'preact';

let drawing: Component & { states?: unknown[] };
let nextState: number;

Object.assign(options, {
  __r(element: { __c: Component }): void {
    drawing = element.__c;
    nextState = 0;
  },
});

/** For a provider that is always there, and whose value never changes. */
export const useContext = <Value>(context: Context<Value> & { __c: string }): Value =>
  drawing.context[context.__c].props.value;

/** For plain values: neither it nor its setter takes a function. */
export function useState<Value>(initial: Value): [Value, (value: Value) => void] {
  const owner = drawing;
  const at = nextState++;
  owner.states ??= [];
  const { states } = owner;
  function set(value: Value): void {
    states[at] = value;
    owner.forceUpdate();
  }
  return [at in states ? (states[at] as Value) : initial, set];
}
