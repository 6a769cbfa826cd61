import { isString, stringify } from '../../formats/json.ts';
import { MAX_CHARACTERS } from '../../formats/limits.ts';
import type { PageWindow } from '../../page/hook.ts';
import { adopt, asTexts, isOfClass, parseFor, wrap } from '../../page/realm.ts';
import type { Interfaces } from './interceptor.ts';
import {
  type Answer,
  type Call,
  type Interceptor,
  isValidator,
  mayRewrite,
} from './interceptor.ts';
import { JsonSplitter } from './json-splitter.ts';
import { editBody } from './request-body.ts';

/** One use of an XMLHttpRequest, from `open` on. */
interface Exchange {
  call?: Call;
  /** The app asked for a blob, which cannot be edited as it is read, and so a buffer was fetched. */
  isBlob?: boolean;
  /** The app has read its text in `onprogress`. */
  isReadEarly?: boolean;
  /** Lists the flags of a text that the app may never read whole. */
  lookAtEnd?: (event: Event) => void;
  body?: { own: unknown; seen: unknown };
}

export function interceptXhr(
  win: PageWindow,
  interfaces: Interfaces,
  interceptor: Interceptor,
): void {
  const { URL, Blob, TextDecoder, TextEncoder } = interfaces;
  const prototype: XMLHttpRequest | undefined = win.XMLHttpRequest?.prototype;
  const exchanges = new WeakMap<XMLHttpRequest, Exchange>();
  const mimeTypes = new WeakMap<XMLHttpRequest, string | undefined>();

  function answerOf(request: XMLHttpRequest): Answer | undefined {
    if (!request.responseURL) return undefined;
    const url = new URL(request.responseURL);
    const call = exchanges.get(request)?.call ?? { method: 'GET', url };
    return { call, url, status: request.status, type: request.getResponseHeader('content-type') };
  }

  function onStateChange({ target }: Event): void {
    const request = target as XMLHttpRequest;
    const answer = request.readyState === request.HEADERS_RECEIVED && answerOf(request);
    if (!answer) return;
    interceptor.onHeaders?.(answer);
    if (
      request.responseType !== 'blob' ||
      !interceptor.wants(answer) ||
      !mayRewrite(interceptor, answer)
    )
      return;
    request.responseType = 'arraybuffer';
    Object.assign(exchanges.get(request) ?? {}, { isBlob: true });
  }

  wrap(prototype, 'responseType', (read, request) =>
    exchanges.get(request)?.isBlob ? 'blob' : read.call(request),
  );

  wrap(prototype, 'overrideMimeType', (override, request, args) => {
    const [type] = asTexts(args, 1) ?? [];
    override.apply(request, args);
    mimeTypes.set(request, type);
  });

  wrap(prototype, 'send', (send, request, args) => {
    const call = exchanges.get(request)?.call;
    if (call) call.body = args[0];
    const editor = call && interceptor.editorOf?.(call);
    if (editor && args.length) args[0] = editBody(args[0], editor, interfaces);
    return send.apply(request, args);
  });

  wrap(prototype, 'open', (open, request, args) => {
    const [method, address = ''] = asTexts(args, 2) ?? [];
    const { baseURI } = win.document;
    const isSound = method && URL.canParse(address, baseURI);
    const wasBlob = exchanges.get(request)?.isBlob;
    // Before `open`, whose event may set headers.
    exchanges.set(
      request,
      isSound ? { call: { method: method.toUpperCase(), url: new URL(address, baseURI) } } : {},
    );
    open.apply(request, args);
    if (wasBlob) request.responseType = 'blob';
    request.addEventListener('readystatechange', onStateChange);
  });

  wrap(prototype, 'setRequestHeader', (set, request, args) => {
    const [name = '', value = ''] = asTexts(args, 2) ?? [];
    const call = exchanges.get(request)?.call;
    // Blanked, since only its presence takes an XMLHttpRequest past the browser's cache.
    if (call && isValidator(name, value) && interceptor.needsBody(call)) args[1] = '';
    return set.apply(request, args);
  });

  function withOverrides(request: XMLHttpRequest, answer: Answer, own: unknown): unknown {
    const { responseType } = request;
    if (responseType === 'document') return own;
    if (isString(own) && responseType !== 'json')
      return exchanges.get(request)?.isReadEarly
        ? soFar(answer, own, { isWhole: true })
        : interceptor.rewrite(answer, own);
    if (isOfClass(own, 'Blob')) return lookAt(own, answer);
    const isBuffer = isOfClass(own, 'ArrayBuffer');
    const text = isBuffer ? new TextDecoder().decode(own) : stringify(own);
    const seen = interceptor.rewrite(answer, text);
    if (!isBuffer) return seen === text ? own : parseFor(win, seen);
    const buffer = seen === text ? own : new TextEncoder().encode(seen).buffer;
    const type = mimeTypes.get(request) ?? answer.type ?? 'text/xml';
    return responseType === 'blob' ? new Blob([buffer], { type: type.split(';')[0] }) : buffer;
  }

  /** As with a stream, a JSON document is held back until it is whole. */
  function soFar(answer: Answer, own: string, { isWhole = false } = {}): string {
    const splitter = new JsonSplitter();
    const pieces = [
      ...splitter.push(new TextEncoder().encode(own)),
      ...(isWhole ? splitter.giveUp() : []),
    ];
    return pieces
      .map(({ chunks: [bytes], isJson }) => {
        const text = new TextDecoder().decode(bytes);
        return isJson ? interceptor.rewrite(answer, text) : text;
      })
      .join('');
  }

  /** A blob that no override touches stays the browser's own. */
  function lookAt(blob: Blob, answer: Answer): Blob {
    const kept = { ...answer, isCopy: true };
    const look = (text: string): unknown =>
      mayRewrite(interceptor, kept) || interceptor.rewrite(kept, text);
    if (blob.size > MAX_CHARACTERS) interceptor.onTooLarge?.(answer);
    else blob.text().then(adopt(win, look));
    return blob;
  }

  for (const getter of ['response', 'responseText'] as const) {
    wrap(prototype, getter, (read, request) => {
      const own = read.call(request);
      const answer = !!own && answerOf(request);
      const exchange = exchanges.get(request) ?? {};
      if (!answer || !(exchange.isBlob || interceptor.wants(answer))) return own;
      exchanges.set(request, exchange);
      if (request.readyState !== request.DONE) {
        exchange.isReadEarly ||= interceptor.isOverridden(answer);
        exchange.lookAtEnd ??= adopt(win, () => {
          if (!exchange.body && !exchange.isReadEarly && exchanges.get(request) === exchange)
            interceptor.rewrite({ ...answer, isCopy: true }, read.call(request));
        });
        request.addEventListener('load', exchange.lookAtEnd, { once: true });
        return exchange.isReadEarly ? soFar(answer, own) : own;
      }
      if (exchange.body?.own !== own)
        exchange.body = { own, seen: withOverrides(request, answer, own) };
      return exchange.body?.seen;
    });
  }
}
