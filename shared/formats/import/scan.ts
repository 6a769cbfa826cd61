/** What the readers of `.env` lines and of JSON share. They only ever move forward. */

export interface Assignment {
  name: string;
  value: string;
  line: number;
  /** The keys of an object, for when it is a group of flags rather than one flag's JSON. */
  members?: Assignment[];
}

export const SPACE = /\s*/y;
export const REST_OF_LINE = /.*/y;

/** Where a sticky pattern's match at `start` ends, or 0 if there is none. */
export function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(text);
  return pattern.lastIndex;
}

/** Gives the line number of each position, which must be asked for in rising order. */
export function lineCounter(text: string): (position: number) => number {
  let line = 1;
  let counted = 0;
  return (position) => {
    while (counted < position) if (text[counted++] === '\n') line++;
    return line;
  };
}
