import { type Edit, groupByStep, stepInto } from '../formats/edit.ts';
import { toFlag } from '../formats/find-flags.ts';
import { isMap, isString, parse, stringify, toText } from '../formats/json.ts';
import { patch } from '../formats/patch.ts';
import { stepAt } from '../formats/shapes/positions.ts';
import { recordName } from '../formats/shapes/records.ts';
import { findCookie, parseCookie } from '../formats/stored/cookie.ts';
import { listFlags } from '../formats/values.ts';

/** The web's `Headers`, or the plain object that Node has in their place. */
type AnyHeaders =
  | { get(name: string): string | null | undefined }
  | { readonly [name: string]: string | readonly string[] | undefined };

type CookieSource = { headers: AnyHeaders } | AnyHeaders | string;

/**
 * The app's flags with the tester's overrides, which come from a cookie that anyone can set.
 * Never enable it in production or for flags that grant permissions.
 *
 * @param request A web, Node or Express request, its headers, or the text of its `Cookie` header.
 */
export function withOverrides<Flags extends object>(
  flags: Flags,
  request: CookieSource | null | undefined,
  options?: { enabled: boolean },
): Flags {
  if (options?.enabled !== true || !request) return flags;
  const overrides = parseCookie(findCookie(cookieHeaderOf(request)) ?? '');
  const fits = (name: string, own: unknown): boolean =>
    Object.hasOwn(overrides, name) && sameType(overrides[name], own);
  // The cookie names nested flags as `<FlagsProvider>` lists them, such as `cart.promo`.
  const edits = (Object.keys(overrides).length ? listFlags(flags) : [])
    .filter(({ name, value }) => fits(name, value))
    .map(toFlag)
    .map(({ name, path, codec }): Edit => {
      const value = stringify(overrides[name]);
      return { path, update: (own) => (codec ? (codec.write(toText(value)) ?? own) : value) };
    });
  if (Array.isArray(flags)) return edited(flags, edits) as Flags;

  // A key's whole value may be overridden too, such as `theme` with its object.
  const whole = Object.entries(flags).flatMap(([key, own]): Edit[] =>
    fits(key, own) ? [{ path: [key], update: () => stringify(overrides[key]) }] : [],
  );
  return edited(flags, [...whole, ...edits.filter(({ path }) => path.length > 1)]) as Flags;
}

/** Copies only the objects on the path to a flag. Any other value, such as a `Date`, keeps its identity. */
function edited(value: unknown, edits: Edit[]): unknown {
  if (!edits.length) return value;
  const here = edits.find(({ path }) => !path.length);
  if (here) return parse(here.update(typeof value === 'object' ? null : stringify(value)));
  const byStep = groupByStep(edits);
  const editedAt = (child: unknown, step = ''): unknown =>
    edited(child, stepInto(byStep.get(step) ?? []));
  if (isMap(value)) {
    const changed = [...byStep.keys()].map((key) => [key, editedAt(value[key], key)]);
    return Object.setPrototypeOf(
      { ...value, ...Object.fromEntries(changed) },
      Object.getPrototypeOf(value),
    );
  }
  if (Array.isArray(value) && value.some(isMap))
    return value.map((item, index) => editedAt(item, recordName(item) ?? stepAt(index)));
  // A list of names, or text such as `a,b`, is plain JSON.
  return parse(patch(stringify(value), edits));
}

/** Goes by each property's type, since a client may send a header named `get` or `headers`. */
function cookieHeaderOf(source: unknown): string {
  if (isString(source)) return source;
  if (!isMap(source)) throw notARequest(Array.isArray(source) ? 'a list' : `a ${typeof source}`);
  if (typeof source.get === 'function') return source.get('cookie') ?? '';
  if (typeof source.then === 'function') throw notARequest('a promise. Await it first');
  if (isMap(source.headers)) return cookieHeaderOf(source.headers);
  return Object.keys(source)
    .filter((name) => name.toLowerCase() === 'cookie')
    .flatMap((name) => source[name])
    .join('; ');
}

const notARequest = (given: string): TypeError =>
  TypeError(`withOverrides takes a request, its headers or its Cookie header, but got ${given}.`);

const isPlainObject = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === '[object Object]';

/** Tells arrays, objects, dates and null apart, and numbers from the `Infinity` that `1e999` parses to. */
const sameType = (a: unknown, b: unknown): boolean =>
  typeof a === typeof b &&
  [Array.isArray, isPlainObject, Number.isFinite].every((is) => is(a) === is(b));
