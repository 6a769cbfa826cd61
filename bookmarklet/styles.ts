/**
 * The build deflates the style sheet, which halves its share of the URL.
 * A constructed sheet is the one kind of style that no Content Security Policy forbids.
 */
export async function unpackStyles(base64: string): Promise<CSSStyleSheet> {
  const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  const css = new Response(bytes).body?.pipeThrough(new DecompressionStream('deflate-raw'));
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(await new Response(css).text());
  return sheet;
}
