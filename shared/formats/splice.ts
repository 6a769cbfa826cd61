/** Replace what lies from `start` to `end` with `text`. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** The one splice that turns `from` into `to`. */
export function findSplice(from: string, to: string): Splice {
  let start = 0;
  let fromEnd = from.length;
  let toEnd = to.length;
  while (start < fromEnd && from[start] === to[start]) start++;
  while (fromEnd > start && toEnd > start && from[fromEnd - 1] === to[toEnd - 1]) {
    fromEnd--;
    toEnd--;
  }
  return { start, end: fromEnd, text: to.slice(start, toEnd) };
}

/** Tells one text from another without keeping a copy. Not for security. */
export function fingerprint(text: string): number {
  let hash = text.length;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 16777619);
  }
  return hash;
}
