/** From a file or a paste to plain text. */

const MAX_IMPORT_BYTES = 5_000_000;

const LINE_ENDING = /\r\n?|\n/g;
/** What decoding as UTF-8 leaves of a legacy code page, or of UTF-16 with no byte-order mark. */
const DAMAGED = /[\ufffd\0]/;
const OPENING_FENCE = /^(\s*)```\w* *(?=\n)/;
const CLOSING_FENCE = /```\s*$/;

export function checkImportSize(bytes: number): void {
  if (bytes > MAX_IMPORT_BYTES) throw Error('That is over the import limit of 5 MB.');
}

/** `FileReader` goes by the byte-order mark, and otherwise takes a file for UTF-8. */
export function checkDecoded(text: string): void {
  const damage = text.search(DAMAGED);
  if (damage < 0) return;
  const line = text.slice(0, damage).split(LINE_ENDING).length;
  throw Error(`Line ${line} is not UTF-8. Save the file as UTF-8.`);
}

/** Normalises line endings and strips a Markdown fence, as pasted from a chat. Line numbers stay the same. */
export function toPlainText(input: string): string {
  checkImportSize(input.length);
  const text = input.replace(LINE_ENDING, '\n');
  const opened = text.replace(OPENING_FENCE, '$1');
  return opened === text ? text : opened.replace(CLOSING_FENCE, '');
}
