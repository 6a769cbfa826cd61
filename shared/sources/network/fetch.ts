import { MAX_CHARACTERS } from '../../formats/limits.ts';
import type { PageWindow } from '../hook.ts';
import { adopt, wrap } from '../realm.ts';
import { tapStream } from './body-stream.ts';
import { type Answer, type Call, isValidator, type Tap } from './tap.ts';

type FetchArguments = [input: Request | string, init?: RequestInit];

/**
 * Lays overrides over bodies at the moment the app reads them. The app keeps the browser's own
 * response object, so its status, headers, timing, errors and streams cannot differ.
 */
export function tapFetch(win: PageWindow, tap: Tap): void {
  const { prototype } = win.Response;
  const calls = new WeakMap<Response, Call>();

  function answerOf(response: Response): Answer | undefined {
    // A response that the app made itself has no address.
    if (!response.url) return undefined;
    const asked = calls.get(response);
    const url = asked && !response.redirected ? asked.url : new win.URL(response.url);
    const call = asked ?? { method: 'GET', url };
    return { call, url, status: response.status, header: (name) => response.headers.get(name) };
  }

  function wantedAnswer(response: Response): Answer | undefined {
    const answer = response.bodyUsed ? undefined : answerOf(response);
    return answer && tap.wants(answer) ? answer : undefined;
  }

  wrap(win, 'fetch', (fetch, self, args: FetchArguments) => {
    const call = callOf(win, args);
    const sent = call && tap.needsBody(call) ? withoutValidators(win, args) : args;
    const pending = fetch.apply(self, sent) as Promise<Response>;
    if (!call) return pending;
    const note = (response: Response): Response => {
      if (response instanceof win.Response) calls.set(response, call);
      const answer = response?.status === 304 && answerOf(response);
      if (answer) tap.notModified?.(answer);
      return response;
    };
    return pending.then(adopt(win, note));
  });

  wrap(prototype, 'clone', (clone, response) => {
    const copy = clone.call(response) as Response;
    const call = calls.get(response);
    if (call) calls.set(copy, call);
    return copy;
  });

  const streams = new WeakMap<Response, ReadableStream>();
  wrap(prototype, 'body', (read, response) => {
    const source = (): ReadableStream => read.call(response) as ReadableStream;
    const answer = !streams.has(response) && source() && wantedAnswer(response);
    if (answer) {
      const rewrite = (own: string): string => tap.rewrite(answer, own);
      streams.set(
        response,
        tapStream(win, { source, mustHold: !!tap.mayRewrite?.(answer), rewrite }),
      );
    }
    return streams.get(response) ?? source();
  });

  const { text: readText, blob: readBlob } = prototype;
  const { parse } = win.JSON;
  for (const method of ['json', 'text', 'arrayBuffer', 'bytes', 'blob']) {
    wrap(prototype, method, (read, response) => {
      const answer = wantedAnswer(response);
      if (!answer) return read.call(response);
      const finish = (body: BodyInit): unknown =>
        read.call(new win.Response(body, { headers: response.headers }));

      function fromText(own: string): unknown {
        const seen = tap.rewrite(answer as Answer, own);
        try {
          return method === 'text' ? seen : parse(seen);
        } catch {
          // For the browser's own error.
          return finish(seen);
        }
      }
      function fromBlob(blob: Blob): unknown {
        const edit = (own: string): unknown => {
          const seen = tap.rewrite(answer as Answer, own);
          return finish(seen === own ? blob : seen);
        };
        return blob.size > MAX_CHARACTERS ? finish(blob) : blob.text().then(adopt(win, edit));
      }
      return method === 'json' || method === 'text'
        ? readText.call(response).then(adopt(win, fromText))
        : readBlob.call(response).then(adopt(win, fromBlob));
    });
  }
}

/** Undefined for bad arguments, which are for fetch to reject. */
function callOf(win: PageWindow, [input, init]: FetchArguments): Call | undefined {
  try {
    const request = input as Partial<Request>;
    return {
      method: String(init?.method ?? request.method ?? 'GET').toUpperCase(),
      url: new win.URL(request.url ?? String(input), win.document.baseURI),
      body: init?.body,
    };
  } catch {
    return undefined;
  }
}

/** Edits the request that fetch would make, since a copy of `init` would lose all that it inherits. */
function withoutValidators(win: PageWindow, args: FetchArguments): FetchArguments {
  try {
    const request = new win.Request(...args);
    const validators = [...request.headers].filter(([name, value]) => isValidator(name, value));
    for (const [name] of validators) request.headers.delete(name);
    if (!validators.length || request.cache !== 'default') return [request];
    // A validator would have taken the request past the browser's cache. Any `init` resets the referrer.
    const { referrer, referrerPolicy } = request;
    return [request, { cache: 'no-cache', referrer, referrerPolicy }];
  } catch {
    return args;
  }
}
