/** Editing text that travels as bytes. */

import { tryOrUndefined } from '../../formats/errors.ts';
import type { AppResponse, Interceptor, Interfaces } from './interceptor.ts';
import type { Bytes } from './json-splitter.ts';

/**
 * The bytes with their text edited, or undefined if nothing changes. Bytes that are not UTF-8, such as `Köln` in
 * Latin-1, would be corrupted by re-encoding: `edit` sees them with `isExact` false, and its result is ignored.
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
