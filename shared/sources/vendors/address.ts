import type { Path } from '../../formats/edit.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { isSource, nameOf, prefixOf, type Source } from '../../formats/source.ts';
import type { Protocol } from './vendor.ts';

const STEP = ' › ';

/** Prefixes for keys of `VendorNotes.payloads` that were not fetched. A fetched payload's key is its environment. */
export const CACHE = 'cache:';
export const BOOTSTRAP = 'bootstrap:';

export const sourceOf = ({ name }: Protocol): Source => `vendor:${name}`;

/** What `Protocol.address` is tested on: the path and query, never the host or the fragment. */
export const pathOf = (url: URL): string => url.pathname + url.search;

/** A bootstrap is a source of its own: `vendor:posthog@window:__BOOT › analytics`. */
export const bootstrapSource = (protocol: Protocol, holder: Source, path: Path): Source =>
  `${sourceOf(protocol)}@${[holder, ...path].join(STEP)}`;

/** A bootstrap met in `JSON.parse` is named by its last key alone: in Next's stream, the path varies by page. */
export const parsedSource = (protocol: Protocol, path: Path): Source =>
  bootstrapSource(protocol, `parsed:${path.findLast((step) => !indexAt(step)) ?? ''}`, []);

/** Splits `vendor:posthog@window:__BOOT › analytics` into `vendor:posthog`, `window:__BOOT` and `['analytics']`. */
export function splitSource(source: Source): { vendor: Source; holder?: Source; path: Path } {
  const [name, rest] = nameOf(source).split(/@(.*)/s);
  const [holder, ...path] = rest?.split(STEP) ?? [];
  return {
    vendor: `${prefixOf(source)}:${name}`,
    holder: isSource(holder) ? holder : undefined,
    path,
  };
}
