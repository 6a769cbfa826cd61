/**
 * The build deflates the style sheet, which halves its share of the URL.
 * A constructed sheet is the one kind of style that no Content Security Policy forbids.
 */
export async function unpackStyles(base64: string): Promise<CSSStyleSheet> {
  const packed = atob(base64);
  const { readable, writable } = new DecompressionStream('deflate-raw');
  writable.getWriter().write(new Uint8Array(packed.length).map((_, at) => packed.charCodeAt(at)));
  // A few kilobytes come as one chunk, and sooner this way than through a `Response`.
  const { value } = await readable.getReader().read();
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(new TextDecoder().decode(value));
  return sheet;
}
