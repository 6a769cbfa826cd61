import { isString, stringify } from '../../formats/json.ts';
import type { PageWindow } from '../hook.ts';
import { wrap } from '../realm.ts';
import { type Answer, type Call, isValidator, type Tap } from './tap.ts';

/** One use of an XMLHttpRequest, from `open` on. */
interface Exchange {
  call?: Call;
  body?: { own: unknown; seen: unknown };
}

export function tapXhr(win: PageWindow, tap: Tap): void {
  const { prototype } = win.XMLHttpRequest;
  const exchanges = new WeakMap<XMLHttpRequest, Exchange>();

  function answerOf(request: XMLHttpRequest): Answer | undefined {
    if (request.readyState < request.DONE || !request.responseURL) return undefined;
    const url = new win.URL(request.responseURL);
    const call = exchanges.get(request)?.call ?? { method: 'GET', url };
    return { call, url, status: request.status, header: (name) => request.getResponseHeader(name) };
  }

  function noteNotModified({ target }: Event): void {
    const answer = answerOf(target as XMLHttpRequest);
    if (answer?.status === 304) tap.notModified?.(answer);
  }

  wrap(prototype, 'open', (open, request, args: [method: string, url: string]) => {
    const url = win.URL.canParse(args[1], win.document.baseURI)
      ? new win.URL(args[1], win.document.baseURI)
      : undefined;
    // Before `open`, whose event may set headers.
    exchanges.set(request, { call: url && { method: String(args[0]).toUpperCase(), url } });
    return open.apply(request, args);
  });

  wrap(prototype, 'setRequestHeader', (set, request, args: [name: string, value: string]) => {
    const call = exchanges.get(request)?.call;
    if (call && isValidator(args[0], String(args[1]))) {
      // Blanked, since only its presence takes an XMLHttpRequest past the browser's cache.
      if (tap.needsBody(call)) args[1] = '';
      else request.addEventListener('load', noteNotModified);
    }
    return set.apply(request, args);
  });

  function withOverrides(request: XMLHttpRequest, answer: Answer, own: unknown): unknown {
    if (request.responseType !== 'json') return isString(own) ? tap.rewrite(answer, own) : own;
    const text = stringify(own);
    const seen = tap.rewrite(answer, text);
    return seen === text ? own : win.JSON.parse(seen);
  }

  for (const getter of ['response', 'responseText']) {
    wrap(prototype, getter, (read, request) => {
      const own = read.call(request);
      const answer = answerOf(request);
      if (!answer || !tap.wants(answer)) return own;
      const exchange = exchanges.get(request) ?? {};
      exchanges.set(request, exchange);
      if (exchange.body?.own !== own)
        exchange.body = { own, seen: withOverrides(request, answer, own) };
      return exchange.body?.seen;
    });
  }
}
