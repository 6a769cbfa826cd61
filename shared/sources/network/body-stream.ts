import { MAX_CHARACTERS } from '../../formats/limits.ts';
import type { PageWindow } from '../hook.ts';
import { adopt } from '../realm.ts';

type Chunk = Uint8Array<ArrayBuffer>;

interface Rules {
  /** The browser's own stream. It is left alone until the app reads, so that `json()` and `clone()` still work. */
  source(): ReadableStream<Chunk>;
  /** Whether to hold the body back until it is whole. Any other passes as it comes, and is looked at afterwards. */
  mustHold: boolean;
  rewrite(own: string): string;
}

export function tapStream(win: PageWindow, { source, mustHold, rewrite }: Rules): ReadableStream {
  const decoder = new win.TextDecoder();
  let reader: ReadableStreamDefaultReader<Chunk> | undefined;
  let held: Chunk[] = [];
  let own = '';

  function pull(controller: ReadableByteStreamController): Promise<unknown> {
    function take({ value, done }: ReadableStreamReadResult<Chunk>): unknown {
      const fits = own.length <= MAX_CHARACTERS;
      if (fits) own += decoder.decode(value, { stream: !done });
      if (value) held.push(value);
      if (mustHold && fits && !done) return pull(controller);
      const seen = done && fits ? rewrite(own) : own;
      if (mustHold && seen !== own) held = [new win.TextEncoder().encode(seen)];
      for (const chunk of held.splice(0)) controller.enqueue(chunk);
      if (!done) return undefined;
      controller.close();
      return controller.byobRequest?.respond(0);
    }
    reader ??= source().getReader();
    return reader.read().then(adopt(win, take));
  }

  const cancel = (reason: unknown): Promise<void> => (reader ?? source()).cancel(reason);
  return new win.ReadableStream({
    type: 'bytes',
    pull: adopt(win, pull) as () => Promise<void>,
    cancel: adopt(win, cancel),
  });
}
