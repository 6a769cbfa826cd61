/** Each cookie of a `document.cookie` as its name and its value. */
export const splitCookies = (header: string): { name: string; value: string }[] =>
  header
    .split('; ')
    .filter((cookie) => cookie.includes('='))
    .map((cookie) => ({
      name: cookie.slice(0, cookie.indexOf('=')),
      value: cookie.slice(cookie.indexOf('=') + 1),
    }));
