/**
 * The extension's side in the page's own world, where the app's globals are. It stays for the rest of
 * the load, and answers `callPage`. The page can make these calls too, but they reach only its own data.
 */

import { messageOf } from '../shared/formats/errors.ts';
import { stringify } from '../shared/formats/json.ts';
import { fingerprint } from '../shared/formats/splice.ts';
import { ALL_SOURCES } from '../shared/sources/all.ts';
import { sameOriginFrames } from '../shared/store/frames.ts';
import { FULL_STORE } from '../shared/store/full-store.ts';
import type { Change, Load, Query, TargetFrame } from '../shared/store/snapshot.ts';
import { createStore } from '../shared/store/store.ts';
import { type ServerListener, withListenersCalled } from './breakpoint.ts';

export interface Calls {
  /** The snapshot as JSON, or an empty string if its fingerprint is still `known`. */
  read(frame: string, known: number, query?: Query | null): string;
  /** The error's message, or an empty string on success. */
  apply(target: TargetFrame, change: Change, load?: Load): string;
}

const store = createStore(window, { ...FULL_STORE, sources: ALL_SOURCES });

const isWebPage = (): boolean =>
  /^(https?|file):/.test(location.protocol) && document.contentType !== 'application/pdf';

const CALLS: Calls = {
  read(frame, known, query) {
    const snapshot = store.read(frame, query ?? undefined);
    // The panel can look before the app's scripts have run, which is too soon to judge an override.
    if (document.readyState === 'loading') snapshot.loadedAt = 0;
    if (top === window && !isWebPage()) snapshot.isClosed = true;
    const json = stringify(snapshot);
    return fingerprint(json) === known ? '' : json;
  },
  apply(target, change, load) {
    try {
      store.apply(target, change, load);
      return '';
    } catch (error) {
      return messageOf(error);
    }
  },
};

/** A call is its name and its arguments, as JSON. */
function answer(call: string): string {
  const [name, ...args]: [keyof Calls, ...unknown[]] = JSON.parse(call);
  return Reflect.apply(CALLS[name], CALLS, args);
}

/** An event with no call asks whether a server is there. */
const onCall: ServerListener = (event: Event & CustomEventInit<string>) => {
  event.preventDefault();
  if (event.detail)
    document.dispatchEvent(new CustomEvent('flaglet:answer', { detail: answer(event.detail) }));
};

onCall.atBreakpoint = (call, listenersOf) =>
  withListenersCalled(sameOriginFrames.all(window), listenersOf, () => answer(call));

const isFirst = document.dispatchEvent(new CustomEvent('flaglet:call', { cancelable: true }));
if (isFirst) document.addEventListener('flaglet:call', onCall);
