const MUST_ENCODE = /[%?#]|[^ -~]/gu;

/**
 * Encodes only what must be. After a bare `?` or `#` the browser would encode every space and
 * quote as well, and the stored URL would outgrow the one that was measured.
 */
export function toBookmarkletUrl(code: string, limit = Infinity): string {
  // A script that ends in a value would replace the page with it.
  const script = `${code.trim()};void 0`;
  const url = `javascript:${script.replace(MUST_ENCODE, encodeURIComponent)}`;
  if (url.length > limit) {
    throw Error(`The bookmarklet has ${url.length} characters; the limit is ${limit}.`);
  }
  return url;
}
