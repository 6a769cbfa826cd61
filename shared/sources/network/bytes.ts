/** Editing text that travels as bytes. */

import { tryOrUndefined } from '../../formats/errors.ts';
import type { AppResponse, Interceptor, Interfaces } from './interceptor.ts';
import type { Bytes } from './json-splitter.ts';

/**
 * The bytes with their text edited, or undefined if they stay as they are. `edit` hears whether the
 * text is exact: what is not UTF-8, such as `Köln` in Latin-1, would not come back, and so stays.
 */
export function editBytes(
  { TextDecoder, TextEncoder }: Interfaces,
  bytes: BufferSource,
  edit: (text: string, isExact: boolean) => string,
): Bytes | undefined {
  const decode = (fatal: boolean): string =>
    new TextDecoder('utf-8', { fatal, ignoreBOM: true }).decode(bytes);
  const exact = tryOrUndefined(() => decode(true));
  const [, mark = '', own = ''] = (exact ?? decode(false)).match(/^(\ufeff?)(.*)/s) ?? [];
  const next = edit(own, exact !== undefined);
  return exact === undefined || next === own ? undefined : new TextEncoder().encode(mark + next);
}

/** A response's bytes as the app is to get them. */
export const rewriteBytes = (
  interfaces: Interfaces,
  bytes: BufferSource,
  interceptor: Interceptor,
  response: AppResponse,
): Bytes | undefined =>
  editBytes(interfaces, bytes, (own, isExact) =>
    interceptor.rewrite(
      isExact ? response : { ...response, isTooLate: true, isInexact: true },
      own,
    ),
  );
