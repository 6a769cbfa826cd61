const MAX_IMPORT_BYTES = 5_000_000;

export function checkImportSize(bytes: number): void {
  if (bytes > MAX_IMPORT_BYTES) throw Error('That is over the import limit of 5 MB.');
}

export const lineAt = (text: string, index: number): number =>
  text.slice(0, index).split('\n').length;

/** UTF-8, or UTF-16 with or without its byte-order mark. A legacy code page cannot be guessed. */
export function decodeFile(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if (first === 0xff || second === 0) encoding = 'utf-16le';
  if (first === 0xfe || first === 0) encoding = 'utf-16be';
  const text = new TextDecoder(encoding).decode(bytes);
  const damage = text.indexOf('\ufffd');
  if (damage >= 0)
    throw Error(`Line ${lineAt(text, damage)} is not UTF-8. Save the file as UTF-8.`);
  return text;
}
