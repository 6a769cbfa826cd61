import type { PageWindow } from '../../page/hook.ts';
import { adopt, isOfClass, wrap } from '../../page/realm.ts';
import { interceptBodies } from './bodies.ts';
import {
  type AppRequest,
  type AppResponse,
  type Editor,
  type Interceptor,
  type Interfaces,
  isValidator,
} from './interceptor.ts';
import { editBody } from './request-body.ts';

type FetchArguments = [input: Request | string, init?: RequestInit];

/** A proxy: a copy would lose what `init` inherits, and `Object.create(init)` would hide keys from other wrappers. */
const withBody = (init: RequestInit, body: unknown): RequestInit =>
  new Proxy({ ...init }, { get: (_copy, key) => (key === 'body' ? body : Reflect.get(init, key)) });

export function interceptFetch(
  win: PageWindow,
  interfaces: Interfaces,
  interceptor: Interceptor,
): void {
  const { URL, Request } = interfaces;
  const requests = new WeakMap<Response, AppRequest>();
  let intercepted: Response | undefined;

  function appResponseOf(response: Response): AppResponse | undefined {
    if (!response.url) return undefined;
    const asked = requests.get(response);
    const url = asked && !response.redirected ? asked.url : new URL(response.url);
    const request = asked ?? { method: 'GET', url };
    return {
      request,
      url,
      status: response.status,
      type: response.headers.get('content-type')?.toLowerCase(),
    };
  }

  function onClone(response: Response, copy: Response): void {
    const request = requests.get(response);
    if (request) requests.set(copy, request);
  }

  /** If the page has replaced `window.Response`, the real prototype is taken from the first response. */
  function interceptClass(prototype: Response | undefined): void {
    if (intercepted || !prototype || !isOfClass(prototype, 'Response')) return;
    intercepted = prototype;
    interceptBodies(win, interfaces, interceptor, prototype, { appResponseOf, onClone });
  }

  /** Undefined for bad arguments, which are for fetch to reject. */
  function appRequestOf(args: FetchArguments): AppRequest | undefined {
    try {
      const [input, init] = args;
      const request = input as Partial<Request>;
      const address = request.url ?? `${input}`;
      // So that the app's own `toString` runs only once.
      if (!request.url && !isOfClass(input, 'URL')) args[0] = address;
      return {
        method: String(init?.method ?? request.method ?? 'GET').toUpperCase(),
        url: new URL(address, win.document.baseURI),
        body: init?.body,
      };
    } catch {
      return undefined;
    }
  }

  /** Drops `If-None-Match` and the like. It edits a `Request`, since a copy of `init` would lose what it inherits. */
  function withoutValidators(args: FetchArguments): FetchArguments {
    try {
      const request = new Request(...args);
      const validators = [...request.headers].filter(([name, value]) => isValidator(name, value));
      for (const [name] of validators) request.headers.delete(name);
      if (!validators.length || request.cache !== 'default') return [request];
      // The Fetch standard treats a request with a validator as `no-store`. Any `init` resets the referrer.
      const { referrer, referrerPolicy } = request;
      return [request, { cache: 'no-store', referrer, referrerPolicy }];
    } catch {
      return args;
    }
  }

  function sendEdited(
    args: FetchArguments,
    editor: Editor,
    send: (args: FetchArguments) => Promise<Response>,
  ): Promise<Response> {
    const [input, init] = args;
    const given = init?.body;
    const readLater = given
      ? isOfClass(given, 'Blob') && given
      : isOfClass(input, 'Request') && !/GET|HEAD/.test(input.method) && input;
    if (!readLater) {
      const body = editBody(given, editor, interfaces);
      return send(body === given ? args : [input, withBody(init ?? {}, body)]);
    }
    try {
      const request = new Request(...args);
      const { referrer, referrerPolicy } = request;
      function sendBytes(own: ArrayBuffer): Promise<Response> {
        const body = editBody(own, editor, interfaces) as BodyInit;
        return send(body === own ? [request] : [request, { body, referrer, referrerPolicy }]);
      }
      return request.clone().arrayBuffer().then(adopt(win, sendBytes));
    } catch {
      return send(args);
    }
  }

  interceptClass(win.Response?.prototype);
  wrap(win, 'fetch', (fetch, self, args: FetchArguments) => {
    const request = appRequestOf(args);
    const sent = request && interceptor.needsBody(request) ? withoutValidators(args) : args;
    const send = (final: FetchArguments): Promise<Response> => fetch.apply(self, final);
    const editor = request && interceptor.editorOf?.(request);
    const pending = editor ? sendEdited(sent, editor, send) : send(sent);
    if (!request) return pending;
    const note = (response: Response): Response => {
      if (!isOfClass(response, 'Response')) return response;
      interceptClass(Object.getPrototypeOf(response));
      requests.set(response, request);
      const appResponse = appResponseOf(response);
      if (appResponse) interceptor.onHeaders?.(appResponse);
      return response;
    };
    const fail = (error: unknown): never => {
      if (Object(error).name === 'TypeError') interceptor.onFailure?.(request);
      throw error;
    };
    return pending.then(adopt(win, note), adopt(win, fail));
  });
}
