import type { Source } from '../../formats/source.ts';
import type { Protocol } from './vendor.ts';

export const sourceOf = ({ name }: Protocol): Source => `vendor:${name}`;

/** What a vendor's address is tested on. A host or a fragment must not sway it. */
export const pathOf = (url: URL): string => url.pathname + url.search;
