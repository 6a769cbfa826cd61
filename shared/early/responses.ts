import { isContainer, isString, parse, stringify } from '../formats/json.ts';
import { MAX_CHARACTERS } from '../formats/limits.ts';
import { mentionsFlags, suggestsConfig, suggestsFlags } from '../formats/naming.ts';
import { enforce } from '../formats/override.ts';
import { patch } from '../formats/patch.ts';
import type { Source } from '../formats/source.ts';
import type { Hook, PageWindow } from './hook.ts';
import { adopt, wrap } from './realm.ts';
import { remember } from './remember.ts';

const MAX_RESPONSES = 100;

type HeaderReader = (name: string) => string | null;

/**
 * Lays overrides over bodies at the moment the app reads them. The app keeps the browser's own
 * response object, so its status, headers, timing, errors and streams cannot differ.
 * Returns the function to call when the overrides have changed.
 */
export function watchResponses(win: PageWindow, hook: Hook): () => void {
  const current = new Set<Source>();

  function sourceOf(url: string): Source {
    const { origin, pathname } = new win.URL(url, win.document.baseURI);
    return `response:${origin === win.location.origin ? '' : origin}${pathname}`;
  }

  const isWatched = (url: string, status: number, header: HeaderReader): boolean =>
    hook.record.watch &&
    status === 200 &&
    /^http/.test(url) &&
    /json|text\/plain|^$/.test(header('content-type') ?? '');

  function withOverrides(url: string, own: string, header: HeaderReader): string {
    const source = sourceOf(url);
    const path = source.replace(/\/\/[^/]*/, '');
    const overrides = hook.overrides.get(source);
    const holdsFlags = suggestsFlags(path) || suggestsConfig(path) || mentionsFlags(own);
    if (own.length > MAX_CHARACTERS || !(holdsFlags || overrides)) return own;
    if (!isContainer(own) || !parse(own)) return own;

    const seen = patch(own, enforce(overrides ?? [])) ?? own;
    // Reading an ETag that CORS hides makes Chromium log an error, so only do so when it matters.
    const etag = overrides ? header('etag') : null;
    current.add(source);
    if (seen !== own || (holdsFlags && (overrides || hook.responses.size < MAX_RESPONSES))) {
      hook.responses.set(source, { own, seen });
    }
    if (etag && etag !== hook.record.etags[source]) {
      remember(win, ({ etags }) => Object.assign(etags, { [source]: etag }));
    }
    return seen;
  }

  const readBlob = win.Response.prototype.blob;
  for (const method of ['json', 'text', 'arrayBuffer', 'bytes', 'blob']) {
    wrap(win.Response.prototype, method, (read, response) => {
      const { url, status, headers } = response;
      const header: HeaderReader = (name) => headers.get(name);
      if (response.bodyUsed || !isWatched(url, status, header)) return read.call(response);
      const finish = (body: BodyInit): unknown => read.call(new win.Response(body, { headers }));
      const inspect = (blob: Blob): unknown => {
        if (blob.size > MAX_CHARACTERS) return finish(blob);
        const edit = (own: string): unknown => {
          const seen = withOverrides(url, own, header);
          return finish(seen === own ? blob : seen);
        };
        return blob.text().then(adopt(win, edit));
      };
      return readBlob.call(response).then(adopt(win, inspect));
    });
  }

  const bodies = new WeakMap<XMLHttpRequest, { own: unknown; seen: unknown }>();
  for (const getter of ['response', 'responseText']) {
    wrap(win.XMLHttpRequest.prototype, getter, (read, request) => {
      const own = read.call(request);
      const { responseURL, readyState, status, responseType } = request;
      const header: HeaderReader = (name) => request.getResponseHeader(name);
      const isText = isString(own) && responseType !== 'json';
      if (readyState < 4 || !(isText || responseType === 'json')) return own;
      if (!isWatched(responseURL, status, header)) return own;
      if (bodies.get(request)?.own !== own) {
        const text = isText ? own : stringify(own);
        const seen = withOverrides(responseURL, text, header);
        bodies.set(request, {
          own,
          seen: seen === text ? own : isText ? seen : win.JSON.parse(seen),
        });
      }
      return bodies.get(request)?.seen;
    });
  }

  // An SDK that keeps flags and their ETag between loads would get a 304, and we would never see a body.
  wrap(win, 'fetch', (fetch, self, args: [Request | string, RequestInit?]) => {
    const [input, init] = args;
    try {
      const source = sourceOf((input as Request).url ?? input);
      const wanted = hook.overrides.has(source) || suggestsFlags(source);
      if (hook.record.watch && wanted && !current.has(source)) {
        const headers = new win.Headers(init?.headers ?? (input as Request).headers);
        if (headers.has('if-none-match')) {
          headers.delete('if-none-match');
          args[1] = { ...init, headers };
        }
      }
    } catch {
      // Bad arguments are for fetch to reject.
    }
    return fetch.apply(self, args);
  });

  return () => current.clear();
}
