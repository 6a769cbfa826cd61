/** Firefox stores no URL over 65,536 characters. */
const MAX_URL_LENGTH = 65_000;

/**
 * Encodes only what must be. After a bare `?` or `#` the browser would encode every space and
 * quote as well, and the stored URL would outgrow the one that was measured.
 */
export function toBookmarkletUrl(code: string): string {
  // A script that ends in a value would replace the page with it.
  const script = `${code.trim()};void 0`;
  const url = `javascript:${script.replace(/[%?#]|[^ -~]/gu, encodeURIComponent)}`;
  if (url.length > MAX_URL_LENGTH) {
    throw Error(`The bookmarklet has ${url.length} characters; the limit is ${MAX_URL_LENGTH}.`);
  }
  return url;
}
