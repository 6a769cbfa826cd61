import { stringify } from '../../formats/json.ts';
import type { PageWindow } from '../hook.ts';
import { wrap } from '../realm.ts';
import { type Answer, type Call, isValidator, type Tap } from './tap.ts';

/** One use of an XMLHttpRequest, from `open` on. */
interface Exchange {
  call?: Call;
  /** The app asked for a blob, which cannot be edited as it is read, and so a buffer was fetched. */
  isBlob?: boolean;
  body?: { own: unknown; seen: unknown };
}

export function tapXhr(win: PageWindow, tap: Tap): void {
  const { prototype } = win.XMLHttpRequest;
  const exchanges = new WeakMap<XMLHttpRequest, Exchange>();

  function answerOf(request: XMLHttpRequest): Answer | undefined {
    if (!request.responseURL) return undefined;
    const url = new win.URL(request.responseURL);
    const call = exchanges.get(request)?.call ?? { method: 'GET', url };
    return { call, url, status: request.status, header: (name) => request.getResponseHeader(name) };
  }

  function onStateChange({ target }: Event): void {
    const request = target as XMLHttpRequest;
    const answer = request.readyState === request.HEADERS_RECEIVED && answerOf(request);
    if (!answer) return;
    if (answer.status === 304) tap.notModified?.(answer);
    if (request.responseType !== 'blob' || !tap.wants(answer)) return;
    request.responseType = 'arraybuffer';
    Object.assign(exchanges.get(request) as Exchange, { isBlob: true });
  }

  wrap(prototype, 'responseType', (read, request) =>
    exchanges.get(request)?.isBlob ? 'blob' : read.call(request),
  );

  wrap(prototype, 'send', (send, request, args) => {
    Object.assign(exchanges.get(request)?.call ?? {}, { body: args[0] });
    return send.apply(request, args);
  });

  wrap(prototype, 'open', (open, request, args: [method: string, url: string]) => {
    const url = win.URL.canParse(args[1], win.document.baseURI)
      ? new win.URL(args[1], win.document.baseURI)
      : undefined;
    const wasBlob = exchanges.get(request)?.isBlob;
    // Before `open`, whose event may set headers.
    exchanges.set(request, { call: url && { method: String(args[0]).toUpperCase(), url } });
    open.apply(request, args);
    if (wasBlob) request.responseType = 'blob';
    request.addEventListener('readystatechange', onStateChange);
  });

  wrap(prototype, 'setRequestHeader', (set, request, args: [name: string, value: string]) => {
    const call = exchanges.get(request)?.call;
    // Blanked, since only its presence takes an XMLHttpRequest past the browser's cache.
    if (call && isValidator(args[0], String(args[1])) && tap.needsBody(call)) args[1] = '';
    return set.apply(request, args);
  });

  function withOverrides(request: XMLHttpRequest, answer: Answer, own: unknown): unknown {
    const { responseType } = request;
    if (responseType === 'document') return own;
    if (!responseType || responseType === 'text') return tap.rewrite(answer, own as string);
    const text =
      responseType === 'json' ? stringify(own) : new win.TextDecoder().decode(own as ArrayBuffer);
    const seen = tap.rewrite(answer, text);
    if (responseType === 'json') return seen === text ? own : win.JSON.parse(seen);
    const buffer = seen === text ? (own as ArrayBuffer) : new win.TextEncoder().encode(seen).buffer;
    const type = answer.header('content-type')?.split(';')[0] ?? 'text/xml';
    return responseType === 'blob' ? new win.Blob([buffer], { type }) : buffer;
  }

  for (const getter of ['response', 'responseText']) {
    wrap(prototype, getter, (read, request) => {
      const own = read.call(request);
      const answer = request.readyState === request.DONE && answerOf(request);
      const exchange = exchanges.get(request) ?? {};
      if (
        !answer ||
        !own ||
        !(exchange.isBlob || (tap.wants(answer) && request.responseType !== 'blob'))
      )
        return own;
      exchanges.set(request, exchange);
      if (exchange.body?.own !== own)
        exchange.body = { own, seen: withOverrides(request, answer, own) };
      return exchange.body?.seen;
    });
  }
}
