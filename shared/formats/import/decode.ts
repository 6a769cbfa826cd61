/** From a file's bytes or a paste to plain text. */

const MAX_IMPORT_BYTES = 5_000_000;

const LINE_ENDING = /\r\n?|\n/g;
const OPENING_FENCE = /^(\s*)```\w* *(?=\n)/;
const CLOSING_FENCE = /```\s*$/;

export function checkImportSize(bytes: number): void {
  if (bytes > MAX_IMPORT_BYTES) throw Error('That is over the import limit of 5 MB.');
}

/** UTF-8, or UTF-16 with or without its byte-order mark. A legacy code page cannot be guessed. */
export function decodeFile(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if (first === 0xff || second === 0) encoding = 'utf-16le';
  if (first === 0xfe || first === 0) encoding = 'utf-16be';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const [intact = ''] = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1);
    throw Error(`Line ${intact.split(LINE_ENDING).length} is not UTF-8. Save the file as UTF-8.`);
  }
}

/** Evens out line endings, and takes off the Markdown fence of a chat or a ticket. No line moves. */
export function toPlainText(input: string): string {
  checkImportSize(input.length);
  const text = input.replace(LINE_ENDING, '\n');
  const opened = text.replace(OPENING_FENCE, '$1');
  return opened === text ? text : opened.replace(CLOSING_FENCE, '');
}
