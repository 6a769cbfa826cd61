import type { PageWindow } from '../../page/hook.ts';
import { adopt } from '../../page/realm.ts';
import type { Interfaces, Unread } from './interceptor.ts';
import { type Bytes, isBlank, JsonSplitter, type Piece } from './json-splitter.ts';

interface Rules {
  /** The original stream. Not called until the app reads or cancels. */
  source(): ReadableStream<Bytes>;
  /** Gives nothing for a document that stays as it is. */
  rewrite(own: Bytes): Bytes | undefined;
  /** How long to hold back a document that is not whole yet, in milliseconds. */
  patience: number;
  onUnread(why: Unread): void;
}

/** A stream that passes on each JSON document of `source`, rewritten, as soon as the document is whole. */
export function rewriteStream(
  win: PageWindow,
  { ReadableStream }: Interfaces,
  { source, rewrite, patience, onUnread }: Rules,
): ReadableStream<Bytes> {
  const splitter = new JsonSplitter();
  let reader: ReadableStreamDefaultReader<Bytes> | undefined;
  let timer: number | undefined;

  function rewritten({ chunks, isJson }: Piece): Bytes[] {
    if (!isJson) return chunks;
    const own = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
    let end = 0;
    for (const chunk of chunks) {
      own.set(chunk, end);
      end += chunk.length;
    }
    const seen = rewrite(own);
    return seen ? [seen] : chunks;
  }

  function stopWaiting(): void {
    win.clearTimeout(timer);
    timer = undefined;
  }

  function pull(controller: ReadableByteStreamController): Promise<unknown> {
    function hand(pieces: Piece[]): void {
      if (pieces.length) stopWaiting();
      for (const chunk of pieces.flatMap(rewritten)) controller.enqueue(chunk);
    }
    function giveUp(): void {
      onUnread('too slow');
      hand(splitter.giveUp());
    }
    function take({ value }: ReadableStreamReadResult<Bytes>): unknown {
      const pieces = value ? splitter.push(value) : splitter.giveUp();
      hand(pieces);
      if (!value) {
        controller.close();
        return controller.byobRequest?.respond(0);
      }
      if (splitter.isOverLimit) onUnread('too large');
      if (splitter.isHolding) timer ??= win.setTimeout(adopt(win, giveUp), patience);
      return pieces.length || pull(controller);
    }
    function fail(error: unknown): void {
      stopWaiting();
      controller.error(error);
    }
    reader ??= source().getReader();
    return reader.read().then(adopt(win, take), adopt(win, fail));
  }

  function cancel(reason: unknown): Promise<void> {
    stopWaiting();
    return (reader ?? source()).cancel(reason);
  }

  return new ReadableStream({
    type: 'bytes',
    pull: adopt(win, pull) as () => Promise<void>,
    cancel: adopt(win, cancel),
  });
}

/** Reads a copy's first piece, or all of it if `isWhole`. Then cancels, as an open copy keeps the request alive. */
export function readAhead(
  win: PageWindow,
  stream: ReadableStream<Bytes>,
  { isWhole }: { isWhole: boolean },
): void {
  const reader = stream.getReader();
  function take({ value }: ReadableStreamReadResult<Bytes>): Promise<unknown> {
    const goesOn = value && (isWhole || value.every(isBlank));
    return goesOn ? reader.read().then(adopt(win, take)) : reader.cancel();
  }
  // The app hears of any error from its own copy.
  const ignore = adopt(win, () => {});
  reader.read().then(adopt(win, take)).catch(ignore);
}
