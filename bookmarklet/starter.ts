/** The part of the compact edition that runs before its strings are unpacked. */
export { builtIn } from '../shared/page/built-ins.ts';

/** Unpacks the table of strings. Avoids `Response` and `Array.from`, which the page may have polyfilled. */
export async function unpack(base85: string, length: number): Promise<string[]> {
  const words = new Uint32Array(base85.length / 5);
  for (let at = 0; at < base85.length; at++) {
    const code = base85.charCodeAt(at);
    const skipped = +(code > 63) + +(code > 92) + +(code > 96);
    (words[Math.floor(at / 5)] as number) += (code - 38 - skipped) * 85 ** (at % 5);
  }
  const { readable, writable } = new DecompressionStream('deflate-raw');
  const writer = writable.getWriter();
  writer.write(new Uint8Array(words.buffer, 0, length));
  writer.close();
  const reader = readable.pipeThrough(new TextDecoderStream()).getReader();
  let table = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) table += part.value;
  return table.split('\0');
}
