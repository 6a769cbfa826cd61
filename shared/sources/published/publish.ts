import type { JsonMap } from '../../formats/json.ts';
import type { Source } from '../../formats/source.ts';

export const SERVER: Source = 'server:flags';
export const OPENFEATURE: Source = 'openfeature:flags';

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
}

/** Answers the event until the returned function is called. */
export function publish(read: () => Published): () => void {
  const answer = (event: Event): unknown => (event as CustomEvent<Published[]>).detail.push(read());
  addEventListener(PUBLISH_EVENT, answer);
  return () => removeEventListener(PUBLISH_EVENT, answer);
}
