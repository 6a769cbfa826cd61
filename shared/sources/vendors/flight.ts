/** The JSON in Next's React Server Components stream, which comes in `self.__next_f.push(…)` scripts. */
import { asList, isString, parse } from '../../formats/json.ts';

const PUSH = /^self\.__next_f\.push\((.*)\);?$/s;
const ROW_START = /[\da-f]*:(?:T([\da-f]+),|[A-Z]*)/y;

/** A row ends at a line break, except a text row (`T`), whose header gives its length in bytes. */
export function flightRows(scripts: string[]): string[] {
  const stream = scripts
    .map((code) => asList(parse(code.match(PUSH)?.[1]))[1])
    .filter(isString)
    .join('');
  const rows: string[] = [];
  ROW_START.lastIndex = 0;
  for (let head = ROW_START.exec(stream); head; head = ROW_START.exec(stream)) {
    const start = ROW_START.lastIndex;
    const length = head[1]
      ? charactersIn(stream, start, Number.parseInt(head[1], 16))
      : `${stream}\n`.indexOf('\n', start) - start;
    rows.push(stream.slice(start, start + length));
    ROW_START.lastIndex = start + length + (head[1] ? 0 : 1);
  }
  return rows;
}

const charactersIn = (text: string, start: number, bytes: number): number =>
  new TextEncoder().encodeInto(text.slice(start, start + bytes), new Uint8Array(bytes)).read;

/** In a row, a string that starts with `$` is a reference. A literal `$` is written `$$`. */
export const escapeFlight = (json: string): string => json.replace(/(?<=^"|[:,[]")\$/g, () => '$$');

export const unescapeFlight = (json: string): string => json.replace(/(?<=[:,[]")\$\$/g, '$');
