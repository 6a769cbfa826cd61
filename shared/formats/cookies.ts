/** The one parser of `document.cookie`, of a `Cookie` header and of a line that sets a cookie. */

export interface Cookie {
  name: string;
  value: string;
}

const BLANKS_AT_ENDS = /^[ \t]+|[ \t]+$/g;

/** A name may have spaces in it, as `team flags` has. Undefined for a cookie with no name. */
function parsePair(pair: string): Cookie | undefined {
  const [name = '', value] = pair.split(/=(.*)/s).map((part) => part.replace(BLANKS_AT_ENDS, ''));
  return value === undefined ? undefined : { name, value };
}

export const parseCookies = (header: string): Cookie[] =>
  header.split(';').flatMap((pair) => parsePair(pair) ?? []);

/** Changes cookies' values and nothing else. Only the first `count` are edited, to spare attributes such as `Path=/`. */
export const editCookies = (
  header: string,
  edit: (cookie: Cookie) => string,
  count = Infinity,
): string =>
  header
    .split(';')
    .map((pair, index) => {
      const cookie = index < count && parsePair(pair);
      const value = cookie && edit(cookie);
      return cookie && value !== cookie.value ? pair.slice(0, pair.indexOf('=') + 1) + value : pair;
    })
    .join(';');
