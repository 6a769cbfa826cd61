import type { Path } from '../../formats/edit.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { isSource, nameOf, prefixOf, type Source } from '../../formats/source.ts';
import type { Protocol } from './vendor.ts';

const STEP = ' › ';

/** In place of an environment, these begin the names of payloads that were not fetched. A bootstrap's has notes of its own. */
export const CACHE = 'cache:';
export const BOOTSTRAP = 'bootstrap:';

export const sourceOf = ({ name }: Protocol): Source => `vendor:${name}`;

/** What a vendor's address is tested on. A host or a fragment must not sway it. */
export const pathOf = (url: URL): string => url.pathname + url.search;

/** A bootstrap is a source of its own: `vendor:posthog@window:__BOOT › analytics`. */
export const bootstrapSource = (protocol: Protocol, holder: Source, path: Path): Source =>
  `${sourceOf(protocol)}@${[holder, ...path].join(STEP)}`;

/** Text that the app parses is known only by the last key. In Next's stream, the rest varies from page to page. */
export const parsedSource = (protocol: Protocol, path: Path): Source =>
  bootstrapSource(protocol, `parsed:${path.findLast((step) => !indexAt(step)) ?? ''}`, []);

/** A vendor's own source, and for a bootstrap what holds it and where. */
export function splitSource(source: Source): { vendor: Source; holder?: Source; path: Path } {
  const [name, rest] = nameOf(source).split(/@(.*)/s);
  const [holder, ...path] = rest?.split(STEP) ?? [];
  return {
    vendor: `${prefixOf(source)}:${name}`,
    holder: isSource(holder) ? holder : undefined,
    path,
  };
}
