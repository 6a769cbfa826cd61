import { isString, stringify } from '../../formats/json.ts';
import { MAX_CHARACTERS } from '../../formats/limits.ts';
import type { PageWindow } from '../../page/hook.ts';
import { adopt, asTexts, isOfClass, parseFor, wrap } from '../../page/realm.ts';
import { rewriteBytes } from './bytes.ts';
import {
  type AppRequest,
  type AppResponse,
  type Interceptor,
  type Interfaces,
  isValidator,
  mayRewrite,
} from './interceptor.ts';
import { JsonSplitter } from './json-splitter.ts';
import { editBody } from './request-body.ts';

/** One use of an XMLHttpRequest, from `open` on. */
interface Exchange {
  request?: AppRequest;
  /** The app asked for a blob, which cannot be edited as it is read, and so a buffer was fetched. */
  isBlob?: boolean;
  /** The app has read the text before it was complete, as in `onprogress`. */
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

  function appResponseOf(request: XMLHttpRequest): AppResponse | undefined {
    if (!request.responseURL) return undefined;
    const url = new URL(request.responseURL);
    const appRequest = exchanges.get(request)?.request ?? { method: 'GET', url };
    return {
      request: appRequest,
      url,
      status: request.status,
      type: request.getResponseHeader('content-type')?.toLowerCase(),
    };
  }

  function onStateChange({ target }: Event): void {
    const request = target as XMLHttpRequest;
    const response = request.readyState === request.HEADERS_RECEIVED && appResponseOf(request);
    if (!response) return;
    interceptor.onHeaders?.(response);
    if (
      request.responseType !== 'blob' ||
      !interceptor.wants(response) ||
      !mayRewrite(interceptor, response)
    )
      return;
    request.responseType = 'arraybuffer';
    Object.assign(exchanges.get(request) ?? {}, { isBlob: true });
  }

  function onError({ target }: Event): void {
    const request = exchanges.get(target as XMLHttpRequest)?.request;
    if (request) interceptor.onFailure?.(request);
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
    const appRequest = exchanges.get(request)?.request;
    if (appRequest) appRequest.body = args[0];
    const editor = appRequest && interceptor.editorOf?.(appRequest);
    if (editor && args.length) args[0] = editBody(args[0], editor, interfaces);
    return send.apply(request, args);
  });

  wrap(prototype, 'open', (open, request, args) => {
    const [method, address = ''] = asTexts(args, 2) ?? [];
    const { baseURI } = win.document;
    const isSound = method && URL.canParse(address, baseURI);
    const wasBlob = exchanges.get(request)?.isBlob;
    // Set before the native `open`, which fires `readystatechange`, whose listener may set headers.
    exchanges.set(
      request,
      isSound ? { request: { method: method.toUpperCase(), url: new URL(address, baseURI) } } : {},
    );
    open.apply(request, args);
    if (wasBlob) request.responseType = 'blob';
    request.addEventListener('readystatechange', onStateChange);
    request.addEventListener('error', onError);
  });

  wrap(prototype, 'setRequestHeader', (set, request, args) => {
    const [name = '', value = ''] = asTexts(args, 2) ?? [];
    const appRequest = exchanges.get(request)?.request;
    // Blank the header rather than drop it: its presence is what makes the request bypass the browser's cache.
    if (appRequest && isValidator(name, value) && interceptor.needsBody(appRequest)) args[1] = '';
    return set.apply(request, args);
  });

  function withOverrides(request: XMLHttpRequest, response: AppResponse, own: unknown): unknown {
    const { responseType } = request;
    if (responseType === 'document') return own;
    if (isString(own) && responseType !== 'json')
      return exchanges.get(request)?.isReadEarly
        ? soFar(response, own, { isWhole: true })
        : interceptor.rewrite(response, own);
    if (isOfClass(own, 'Blob')) return lookAt(own, response);
    if (!isOfClass(own, 'ArrayBuffer')) {
      const text = stringify(own);
      const seen = interceptor.rewrite(response, text);
      return seen === text ? own : parseFor(win, seen);
    }
    const buffer = rewriteBytes(interfaces, own, interceptor, response)?.buffer ?? own;
    const type = mimeTypes.get(request) ?? response.type ?? 'text/xml';
    return responseType === 'blob' ? new Blob([buffer], { type: type.split(';')[0] }) : buffer;
  }

  /** As with a stream, a JSON document is held back until it is whole. */
  function soFar(response: AppResponse, own: string, { isWhole = false } = {}): string {
    const splitter = new JsonSplitter();
    const pieces = [
      ...splitter.push(new TextEncoder().encode(own)),
      ...(isWhole ? splitter.giveUp() : []),
    ];
    return pieces
      .map(({ chunks: [bytes], isJson }) => {
        const text = new TextDecoder().decode(bytes);
        return isJson ? interceptor.rewrite(response, text) : text;
      })
      .join('');
  }

  /** A blob that no override touches stays the browser's own. */
  function lookAt(blob: Blob, response: AppResponse): Blob {
    const kept = { ...response, isTooLate: true };
    const look = (text: string): unknown =>
      mayRewrite(interceptor, kept) || interceptor.rewrite(kept, text);
    if (blob.size > MAX_CHARACTERS) interceptor.onUnread?.(response, 'too large');
    else blob.text().then(adopt(win, look));
    return blob;
  }

  for (const getter of ['response', 'responseText'] as const) {
    wrap(prototype, getter, (read, request) => {
      const own = read.call(request);
      const response = own !== null && own !== '' && appResponseOf(request);
      const exchange = exchanges.get(request) ?? {};
      if (!response || !(exchange.isBlob || interceptor.wants(response))) return own;
      exchanges.set(request, exchange);
      if (request.readyState !== request.DONE) {
        exchange.isReadEarly ||= interceptor.isOverridden(response);
        exchange.lookAtEnd ??= adopt(win, () => {
          if (!exchange.body && !exchange.isReadEarly && exchanges.get(request) === exchange)
            interceptor.rewrite({ ...response, isTooLate: true }, read.call(request));
        });
        request.addEventListener('load', exchange.lookAtEnd, { once: true });
        return exchange.isReadEarly ? soFar(response, own) : own;
      }
      if (exchange.body?.own !== own)
        exchange.body = { own, seen: withOverrides(request, response, own) };
      return exchange.body?.seen;
    });
  }
}
