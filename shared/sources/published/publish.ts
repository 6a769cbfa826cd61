import type { JsonMap } from '../../formats/json.ts';
import type { Source } from '../../formats/source.ts';

export const SERVER: Source = 'server:flags';
export const OPENFEATURE: Source = 'openfeature:flags';

/** Marks a provider that `flaglet/openfeature` has wrapped. */
export const WRAPPED = /* @__PURE__ */ Symbol.for('flaglet.wrapped');

/** Raised on the window to ask `<FlagsProvider>` and the OpenFeature wrapper for their flags. */
export const PUBLISH_EVENT = 'flaglet:publish';

/** What a listener pushes onto the event's `detail`. */
export interface Published {
  source: Source;
  /** The values that the app gets. */
  seen: JsonMap;
  /** The values before overrides, where the publisher knows them. */
  own?: JsonMap;
  /** The flags came as a list of names, which leaves out those that are off. */
  omitsOff?: boolean;
  /** The hook found these flags, and the app itself publishes nothing. */
  isFromHook?: boolean;
}

/** Answers the event until the returned function is called. */
export function publish(read: () => Published, target: EventTarget = window): () => void {
  const answer = ({ detail }: CustomEventInit<Published[]>): unknown => detail?.push(read());
  target.addEventListener(PUBLISH_EVENT, answer);
  return () => target.removeEventListener(PUBLISH_EVENT, answer);
}
