import { isMap, isString } from '../formats/json.ts';
import { findCookie, parseCookie } from '../formats/stored/cookie.ts';

type HeaderSource = Pick<Headers, 'get'>;

/**
 * The app's flags with the tester's overrides, which come from a cookie that anyone can set.
 * Never enable it in production or for flags that grant permissions.
 *
 * @param request A request, its headers, or the text of its `Cookie` header.
 */
export function withOverrides<Flags extends object>(
  flags: Flags,
  request: { headers: HeaderSource } | HeaderSource | string | null | undefined,
  options?: { enabled: boolean },
): Flags {
  if (options?.enabled !== true || !request) return flags;
  const header = isString(request)
    ? request
    : ('get' in request ? request : request.headers).get('cookie');
  const overrides = parseCookie(findCookie(header ?? '') ?? '');
  return Object.fromEntries(
    Object.entries(flags).map(([name, own]) => {
      const fits = Object.hasOwn(overrides, name) && sameType(overrides[name], own);
      return [name, fits ? overrides[name] : own];
    }),
  ) as Flags;
}

/** Tells arrays, objects and null apart, and numbers from the `Infinity` that `1e999` parses to. */
const sameType = (a: unknown, b: unknown): boolean =>
  typeof a === typeof b && [Array.isArray, isMap, Number.isFinite].every((is) => is(a) === is(b));
