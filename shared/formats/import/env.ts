/** `.env` lines, with the very values that the dotenv package gives them. */
import { stringify } from '../json.ts';
import { type Assignment, endOf, lineCounter, REST_OF_LINE, SPACE } from './scan.ts';

const EXPORT_WORD = /export\s+(?=[^\s=])/y;
const NAME = /[\w.-]+/y;
const NAME_END = /\s*=|:\s/y;
const ANY_NAME = /[^#=]+(?==)/y;
const BARE_VALUE = /[^#\n]*/y;
const COMMENT_OR_LINE_END = /\s*?(#|$)/my;
const AT_LINE_BREAKS = /^|$/m;

interface Entry {
  name: string;
  value: string;
  /** Where the value ends. */
  end: number;
}

const isQuote = (char?: string): boolean => char === '"' || char === "'" || char === '`';

/** Remarks on each line that is no assignment, comment or blank. */
export function parseEnv(text: string, remarks: string[]): Assignment[] {
  const assignments: Assignment[] = [];
  const lineAt = lineCounter(text);
  let start = endOf(SPACE, text, 0);
  while (start < text.length) {
    const line = lineAt(start);
    const lineText = text.slice(start, endOf(REST_OF_LINE, text, start));
    const nameStart = endOf(EXPORT_WORD, lineText, 0);
    const entry = readEntry(text, start + nameStart);
    const found = entry ?? readLooseEntry(lineText.slice(nameStart));
    if (found) assignments.push({ name: found.name, value: stringify(found.value), line });
    else if (lineText[0] !== '#') remarks.push(`Line ${line} is not NAME=value.`);
    start = endOf(SPACE, text, endOf(REST_OF_LINE, text, entry?.end ?? start));
  }
  return assignments;
}

/** `NAME=value` or `NAME: value`. */
function readEntry(text: string, start: number): Entry | undefined {
  const nameEnd = endOf(NAME, text, start);
  const valueStart = nameEnd && endOf(NAME_END, text, nameEnd);
  return valueStart ? readValue(text.slice(start, nameEnd), text, valueStart) : undefined;
}

/**
 * A name that dotenv cannot spell, such as `new cart` or `größe`. dotenv skips such a line and reads
 * the next, so the value must end on this line.
 */
function readLooseEntry(line: string): Entry | undefined {
  const nameEnd = endOf(ANY_NAME, line, 0);
  const opening = endOf(SPACE, line, nameEnd + 1);
  const isLeftOpen = isQuote(line[opening]) && !line.includes(line.charAt(opening), opening + 1);
  if (!nameEnd || isLeftOpen) return undefined;
  return readValue(line.slice(0, nameEnd).trim(), line, nameEnd + 1);
}

function readValue(name: string, text: string, start: number): Entry {
  const end = endOfQuoted(text, endOf(SPACE, text, start)) || endOf(BARE_VALUE, text, start);
  const spelled = text.slice(start, end).trim();
  let value = unquote(spelled);
  if (spelled[0] === '"') value = value.replaceAll('\\n', '\n').replaceAll('\\r', '\r');
  return { name, value, end };
}

/**
 * Where a quoted value ends, perhaps lines later, or 0 if it is not one. Only a comment may
 * follow a closing quote. An escaped quote closes the value only if no later quote does.
 */
function endOfQuoted(text: string, opening: number): number {
  const quote = text.charAt(opening);
  if (!isQuote(quote)) return 0;
  let end = 0;
  let after = opening + 1;
  do {
    after = text.indexOf(quote, after) + 1;
    if (after && endOf(COMMENT_OR_LINE_END, text, after)) end = after;
  } while (text[after - 2] === '\\');
  return end;
}

/**
 * Strips a quote that starts a line, with the last matching quote that ends a line. That is the
 * outer pair, except in a bare value that U+2028 or U+2029 breaks into lines.
 */
function unquote(value: string): string {
  const lines = value.split(AT_LINE_BREAKS);
  const lastEndingIn = new Map(lines.map((line, index) => [line.at(-1), index]));
  let closed = -1;
  lines.forEach((line, index) => {
    const last = lastEndingIn.get(line[0]) ?? -1;
    const isPair = last > index || (last === index && line.length > 1);
    if (index > closed && isQuote(line[0]) && isPair) {
      lines[index] = line.slice(1);
      lines[last] = (lines[last] as string).slice(0, -1);
      closed = last;
    }
  });
  return lines.join('');
}
