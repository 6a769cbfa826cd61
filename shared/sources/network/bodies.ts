/** Wraps the methods that read a body. The app keeps the real `Response`, with its status, headers and errors. */

import { MAX_CHARACTERS } from '../../formats/limits.ts';
import type { PageWindow } from '../../page/hook.ts';
import { adopt, wrap } from '../../page/realm.ts';
import { readAhead, rewriteStream } from './body-stream.ts';
import { rewriteBytes } from './bytes.ts';
import { type AppResponse, type Interceptor, type Interfaces, mayRewrite } from './interceptor.ts';
import type { Bytes } from './json-splitter.ts';

/** A document that takes longer to arrive may be endless, and passes as it is. */
const PATIENCE_MS = 5000;
/** For a body that is not known to hold an overridden place. */
const BRIEF_PATIENCE_MS = 200;

type Reader = 'text' | 'json' | 'bytes' | 'arrayBuffer' | 'blob' | 'formData';

export interface Fetched {
  /** Undefined for a response that the app made itself. */
  appResponseOf(response: Response): AppResponse | undefined;
  onClone(response: Response, copy: Response): void;
}

export function interceptBodies(
  win: PageWindow,
  interfaces: Interfaces,
  interceptor: Interceptor,
  prototype: Response,
  { appResponseOf, onClone }: Fetched,
): void {
  const { Blob } = interfaces;
  const { text: readText, clone } = prototype;
  const { parse } = win.JSON;
  /** For each response whose `body` was read: the response, itself or a remade one, that owns the app's stream. */
  const holders = new WeakMap<Response, Response>();
  const holderOf = (response: Response): Response => holders.get(response) ?? response;
  const remake = (body: BodyInit, { headers }: Response): Response =>
    new (prototype.constructor as typeof Response)(body, { headers });

  function wantedResponse(response: Response): AppResponse | undefined {
    const appResponse = response.bodyUsed ? undefined : appResponseOf(response);
    return appResponse && interceptor.wants(appResponse) ? appResponse : undefined;
  }

  /** A body that no override touches stays the browser's own, and a copy of it is looked at. */
  function chooseHolder(response: Response, streamOf: (one: Response) => ReadableStream): Response {
    const appResponse = wantedResponse(response);
    if (!appResponse || !streamOf(response) || streamOf(response).locked) return response;
    const isTouched = mayRewrite(interceptor, appResponse);
    const original = isTouched ? response : clone.call(response);
    const stream = rewriteStream(win, interfaces, {
      source: () => streamOf(original),
      patience:
        isTouched && !interceptor.isOverridden(appResponse) ? BRIEF_PATIENCE_MS : PATIENCE_MS,
      // An override that is applied meanwhile does not reach the app.
      rewrite: (own) =>
        isTouched || !mayRewrite(interceptor, appResponse)
          ? rewriteBytes(interfaces, own, interceptor, { ...appResponse, isTooLate: !isTouched })
          : undefined,
      onUnread: (why) => interceptor.onUnread?.(appResponse, why),
    });
    if (isTouched) return remake(stream, response);
    readAhead(win, stream, { isWhole: !!interceptor.wantsAllOf?.(appResponse) });
    return response;
  }

  wrap(prototype, 'body', (read, response) => {
    const streamOf = (one: Response): ReadableStream => read.call(one) as ReadableStream;
    if (!holders.has(response)) holders.set(response, chooseHolder(response, streamOf));
    return streamOf(holderOf(response));
  });

  wrap(prototype as Response & { textStream(): unknown }, 'textStream', (read, response) =>
    // Reading `response.body` has the side effect of choosing the holder.
    read.call(response.body ? holderOf(response) : response),
  );

  wrap(
    prototype,
    'bodyUsed',
    (read, response) => read.call(response) || read.call(holderOf(response)),
  );

  wrap(prototype, 'clone', (_native, response) => {
    const holder = holderOf(response);
    // For the browser's own error.
    if (holder !== response && (holder.bodyUsed || holder.body?.locked)) return clone.call(holder);
    const copy = clone.call(response);
    onClone(response, copy);
    return copy;
  });

  function wrapReader<Method extends Reader>(
    method: Method,
    readWanted: (
      read: () => ReturnType<Response[Method]>,
      appResponse: AppResponse,
      response: Response,
    ) => unknown,
  ): void {
    wrap(prototype, method, (read, response) => {
      const holder = holderOf(response);
      const appResponse = holder === response && wantedResponse(response);
      const readOwn = (): ReturnType<Response[Method]> =>
        read.call(holder) as ReturnType<Response[Method]>;
      return appResponse ? readWanted(readOwn, appResponse, response) : readOwn();
    });
  }

  wrapReader('text', (read, response) =>
    read().then(adopt(win, (own) => interceptor.rewrite(response, own))),
  );

  wrapReader('json', (_read, appResponse, response) => {
    function fromText(own: string): unknown {
      const seen = interceptor.rewrite(appResponse, own);
      try {
        return parse(seen);
      } catch {
        // For the browser's own error.
        return remake(seen, response).json();
      }
    }
    return readText.call(response).then(adopt(win, fromText));
  });

  function isTooLarge(response: AppResponse, size: number): boolean {
    if (size > MAX_CHARACTERS) interceptor.onUnread?.(response, 'too large');
    return size > MAX_CHARACTERS;
  }

  /** Undefined if the bytes stay as they are. */
  const rewritten = (response: AppResponse, bytes: Bytes | ArrayBuffer): Bytes | undefined =>
    isTooLarge(response, bytes.byteLength)
      ? undefined
      : rewriteBytes(interfaces, bytes, interceptor, response);

  wrapReader('bytes', (read, response) =>
    read().then(adopt(win, (own) => rewritten(response, own) ?? own)),
  );

  wrapReader('arrayBuffer', (read, response) =>
    read().then(adopt(win, (own) => rewritten(response, own)?.buffer ?? own)),
  );

  wrapReader('blob', (read, response) => {
    const isTouched = mayRewrite(interceptor, response);
    function fromBlob(own: Blob): unknown {
      function edit(buffer: ArrayBuffer): Blob {
        const bytes = rewritten({ ...response, isTooLate: !isTouched }, buffer);
        return bytes ? new Blob([bytes], { type: own.type }) : own;
      }
      if (isTooLarge(response, own.size)) return own;
      const edited = own.arrayBuffer().then(adopt(win, edit));
      return isTouched ? edited : own;
    }
    return read().then(adopt(win, fromBlob));
  });

  // `formData()` is never rewritten, but must read from the holder, to fail on a used body as the others do.
  wrapReader('formData', (read) => read());
}
