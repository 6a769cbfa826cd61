/**
 * While a page is paused at a breakpoint, Chromium runs the panel's code there, but no event listener.
 * The page server and the hook are both reached by events, so the panel calls their listeners itself.
 */

/** `getEventListeners`, which DevTools offers to the code that it evaluates. */
export type ListenersOf = (target: EventTarget) => Record<string, { listener: EventListener }[]>;

declare const getEventListeners: ListenersOf | undefined;

export interface ServerListener extends EventListener {
  atBreakpoint?(call: string, listenersOf: ListenersOf): string;
}

/** The fallback when `callPage` gets no answer. Like `callPage`, it is injected as text and returns `origin answer`. */
export function callPausedPage(call: string): string | undefined {
  if (typeof getEventListeners !== 'function') return undefined;
  const server: ServerListener | undefined =
    getEventListeners(document)['flaglet:call']?.[0]?.listener;
  return (
    server?.atBreakpoint && `${location.origin} ${server.atBreakpoint(call, getEventListeners)}`
  );
}

/** Runs `work` with a `dispatchEvent` that calls listeners directly. The app is paused, so it never sees the swap. */
export function withListenersCalled<Result>(
  windows: Window[],
  listenersOf: ListenersOf,
  work: () => Result,
): Result {
  const patched = windows.filter((win) => !Object.hasOwn(win, 'dispatchEvent'));
  for (const win of patched) {
    win.dispatchEvent = (event) => {
      for (const { listener } of listenersOf(win)[event.type] ?? []) listener(event);
      return !event.defaultPrevented;
    };
  }
  try {
    return work();
  } finally {
    for (const win of patched) Reflect.deleteProperty(win, 'dispatchEvent');
  }
}
