/** The part of the compact edition that runs before its strings are unpacked. */
export { builtIn } from '../shared/sources/built-ins.ts';

/** Gives back the compact edition's table of strings. Not by `Response` or `Array.from`, which may be polyfills. */
export async function unpack(base64: string): Promise<string[]> {
  const bytes = atob(base64);
  const { readable, writable } = new DecompressionStream('deflate-raw');
  const writer = writable.getWriter();
  writer.write(new Uint8Array(bytes.length).map((_, at) => bytes.charCodeAt(at)));
  writer.close();
  const reader = readable.pipeThrough(new TextDecoderStream()).getReader();
  let table = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) table += part.value;
  return table.split('\0');
}
