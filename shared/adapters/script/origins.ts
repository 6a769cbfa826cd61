import { isMap } from '../../formats/json.ts';

const EXAMPLE = "'https://shop.example'";

/** The `origin` option of `setOverrides`, spelled as `location.origin` is. Null if the option is absent. */
export function originsIn(options: unknown): string[] | null {
  // A misspelt option would silently let the overrides reach any origin.
  if (!isMap(options) || 'href' in options || Object.keys(options).some(isUnknownOption)) {
    throw TypeError(`The options are not of the form { origin: ${EXAMPLE} }.`);
  }
  if (options.origin === undefined) return null;
  const origins = [options.origin].flat().map(toOrigin);
  if (!origins.length) throw TypeError('The list of origins is empty, so no page would match.');
  return origins;
}

const isUnknownOption = (name: string): boolean => name !== 'origin' && name !== 'in';

function toOrigin(address: unknown): string {
  const text = String(address);
  const origin = URL.canParse(text) ? new URL(text).origin : '';
  if (/^https?:/.test(origin) && !origin.includes('*')) return origin;
  throw TypeError(
    `"${text}" is not an origin. Give the scheme and the whole host, as in ${EXAMPLE}.`,
  );
}
