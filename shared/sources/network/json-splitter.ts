import { MAX_CHARACTERS } from '../../formats/limits.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

/** A stretch of a stream: one whole JSON object or array, or whatever else lies there. */
export interface Piece {
  chunks: Bytes[];
  isJson?: boolean;
}

/** White space, or part of a byte-order mark. */
export const isBlank = (byte: number): boolean =>
  byte <= 0x20 || byte === 0xef || byte === 0xbb || byte === 0xbf;

/** Cuts a stream at the end of each JSON document, and holds back only the one that is under way. */
export class JsonSplitter {
  #held: Bytes[] = [];
  #size = 0;
  #depth = 0;
  #isQuoted = false;
  #isEscaped = false;
  #hasGivenUp = false;
  /** True once a document has been passed on uncut for being too large. */
  isOverLimit = false;

  get isHolding(): boolean {
    return this.#held.length > 0;
  }

  push(chunk: Bytes): Piece[] {
    const pieces: Piece[] = [];
    let start = 0;
    const holdUpTo = (end: number): void => {
      if (end > start) this.#held.push(chunk.slice(start, end));
      start = end;
    };
    for (let at = 0; at < chunk.length && !this.#hasGivenUp; at++) {
      const wasInside = this.#depth > 0;
      this.#take(chunk[at] as number);
      if (wasInside === this.#depth > 0) continue;
      holdUpTo(wasInside ? at + 1 : at);
      pieces.push(...this.#release(wasInside));
    }
    holdUpTo(chunk.length);
    return this.#depth && !this.#hasGivenUp ? pieces : [...pieces, ...this.#release(false)];
  }

  /** Lets go of what is held, and passes all the rest as it comes. */
  giveUp(): Piece[] {
    this.#hasGivenUp = true;
    return this.#release(false);
  }

  #release(isJson: boolean): Piece[] {
    this.#size = 0;
    return this.isHolding ? [{ chunks: this.#held.splice(0), isJson }] : [];
  }

  #take(byte: number): void {
    const char = String.fromCharCode(byte);
    this.isOverLimit = ++this.#size > MAX_CHARACTERS;
    if (this.isOverLimit) this.#hasGivenUp = true;
    else if (this.#isEscaped) this.#isEscaped = false;
    else if (this.#isQuoted) {
      this.#isEscaped = char === '\\';
      this.#isQuoted = char !== '"';
    } else if (char === '{' || char === '[') this.#depth++;
    else if (!this.#depth) this.#hasGivenUp = !isBlank(byte);
    else if (char === '}' || char === ']') this.#depth--;
    else this.#isQuoted = char === '"';
  }
}
