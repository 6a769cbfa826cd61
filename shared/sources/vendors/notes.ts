/** What the guard tells the kind. Builds of different ages meet here, so only add to it. */
import type { Source } from '../../formats/source.ts';

export interface NotedPayload {
  own: string;
  seen: string;
  event?: string;
  isPartial?: boolean;
}

/** In place of an environment, these begin the names of payloads that were not fetched. A bootstrap's has notes of its own. */
export const CACHE = 'cache:';
export const BOOTSTRAP = 'bootstrap:';

export interface VendorNotes {
  /** For each environment, its last whole payload and the changes since. */
  payloads: Map<string | undefined, NotedPayload[]>;
  /** The responses that were read as this vendor's. */
  responses: Set<Source>;
  /** The last payload came as a stream from an address that was not known, and so passed untouched. */
  wasMissed?: boolean;
  /** The last payload was not understood. */
  isStumped?: boolean;
}

declare module '../../page/hook.ts' {
  interface Hook {
    vendors?: Map<Source, VendorNotes>;
  }
}
