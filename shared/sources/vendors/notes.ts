/** What the guard tells the kind. Builds of different ages meet here, so only add to it. */
import type { Source } from '../../formats/source.ts';

export interface NotedPayload {
  own: string;
  seen: string;
  event?: string;
}

export interface VendorNotes {
  /** For each environment, its last whole payload and the changes since. */
  payloads: Map<string | undefined, NotedPayload[]>;
  /** The responses that were read as this vendor's. */
  responses: Set<Source>;
  /** The last payload was not understood. */
  isStumped?: boolean;
}

declare module '../hook.ts' {
  interface Hook {
    vendors?: Map<Source, VendorNotes>;
  }
}
