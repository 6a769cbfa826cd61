/** Watches requests, the URL, history, IndexedDB and Cache Storage for strays. Each call is passed on unchanged. */

import { tryOrUndefined } from '../../formats/errors.ts';
import { isContainer, isString, type JsonMap, parse } from '../../formats/json.ts';
import { withoutLink } from '../../formats/stored/link.ts';
import { TO_SERVER } from '../../formats/stored/strays.ts';
import { builtIn } from '../../page/built-ins.ts';
import type { Hook, PageWindow } from '../../page/hook.ts';
import { adopt, isOfClass, wrap } from '../../page/realm.ts';
import { toJson } from '../globals/to-json.ts';
import { interfacesOf } from '../network/interceptor.ts';

/** `read` gives plain data, JSON or a form's text, and is called only if there is something to look for. */
export type Look = (where: string, read: () => unknown) => void;

/** A larger binary body is taken for a file, and not searched. */
const MAX_BYTES = 1_000_000;
const MAY_BE_DATA = /json|form|text\/plain|^$/i;

export function watchWaysOut(win: PageWindow, hook: Hook, look: Look): void {
  const { URL, URLSearchParams, TextDecoder } = interfacesOf(win);
  const ignore = adopt(win, () => {});
  const fieldsOf = (form: Iterable<[string, unknown]>): JsonMap[] =>
    [...form].map(([name, value]) => ({ [name]: value }));
  const fromText = (text: string): unknown =>
    isContainer(text) ? text : fieldsOf(new URLSearchParams(text));
  const queriesOf = (address: string): unknown =>
    withoutLink(address).split(/[?#]/).slice(1).map(fromText);
  const plainData = (value: unknown): unknown => parse(toJson(value, hook, { isWanted: false }));

  function lookAtBody(where: string, body: unknown): void {
    const later = (text: Promise<unknown>): unknown =>
      text.then(
        adopt(win, (value) => lookAtBody(where, value)),
        ignore,
      );
    look(where, () => {
      if (isString(body)) return fromText(body);
      if (isOfClass(body, 'FormData') || isOfClass(body, 'URLSearchParams')) return fieldsOf(body);
      if (ArrayBuffer.isView(body) || isOfClass(body, 'ArrayBuffer'))
        return body.byteLength < MAX_BYTES && fromText(new TextDecoder().decode(body));
      if (isOfClass(body, 'Blob') && body.size < MAX_BYTES && MAY_BE_DATA.test(body.type))
        later(body.text());
      if (!isOfClass(body, 'Request') && !isOfClass(body, 'Response')) return undefined;
      const type = body.headers.get('content-type');
      if (type && MAY_BE_DATA.test(type))
        later(body.clone()[type.startsWith('multipart') ? 'formData' : 'text']());
      return undefined;
    });
  }

  function lookAtRequest(method: unknown, address: unknown, body: unknown): void {
    if (!isString(address) && !isOfClass(address, 'URL')) return;
    const url = new URL(address, win.document.baseURI);
    const where = `${TO_SERVER}, by ${`${method}`.toUpperCase()} ${url.origin === win.origin ? '' : url.origin}${url.pathname}`;
    if (url.search) look(where, () => fromText(url.search));
    if (body) lookAtBody(where, body);
  }

  /** Calls the listener first. No fault of ours may fail the app's call. */
  function before<Self, Args extends unknown[]>(
    instance: Self | undefined,
    key: keyof Self & string,
    listener: (self: Self, args: Args) => unknown,
  ): void {
    wrap(instance, key, (native, self, args: Args) => {
      if (!hook.paused) tryOrUndefined(() => listener(self, args));
      return native.apply(self, args);
    });
  }

  before(win, 'fetch', (_win, [input, init]: [Request | string, RequestInit?]) => {
    const request = isOfClass(input, 'Request') ? input : undefined;
    const method = init?.method ?? request?.method ?? 'GET';
    lookAtRequest(method, request?.url ?? input, init?.body ?? (method !== 'GET' && request));
  });
  const opened = new WeakMap<XMLHttpRequest, unknown[]>();
  before(win.XMLHttpRequest?.prototype, 'open', (request, args) => opened.set(request, args));
  before(win.XMLHttpRequest?.prototype, 'send', (request, [body]) => {
    const [method, address] = opened.get(request) ?? [];
    lookAtRequest(method, address, body);
  });
  before(win.navigator, 'sendBeacon', (_navigator, [address, body]) =>
    lookAtRequest('POST', address, body),
  );
  before(win.WebSocket?.prototype, 'send', (_socket, [body]) =>
    lookAtBody(`${TO_SERVER}, by a WebSocket`, body),
  );

  // `new FormData(form)` raises `formdata` too, and sends nothing.
  let submit: Pick<Event, 'target' | 'eventPhase' | 'defaultPrevented'> | undefined;
  before(win.HTMLFormElement?.prototype, 'submit', (target) => {
    submit = { target, eventPhase: 0, defaultPrevented: false };
  });
  win.addEventListener(
    'submit',
    (event) => {
      submit = event;
    },
    { capture: true },
  );
  win.addEventListener('formdata', (event) => {
    const { target, formData } = event as FormDataEvent & { target: HTMLFormElement };
    if (submit?.target !== target || submit.eventPhase || submit.defaultPrevented) return;
    submit = undefined;
    // A field named `action` hides the form's own property.
    const [method, action] = ['method', 'action'].map((name) => target.getAttribute(name));
    if (method !== 'dialog')
      tryOrUndefined(() => lookAtRequest(method ?? 'GET', action ?? '', formData));
  });

  const lookAtAddress = (address: string): void =>
    look('the page’s address', () => queriesOf(address));
  for (const method of ['pushState', 'replaceState'] as const) {
    before(win.history, method, (_history, [state, , address]) => {
      look('the page’s history', () => plainData(state));
      if (isString(address) || isOfClass(address, 'URL')) lookAtAddress(`${address}`);
    });
  }
  win.addEventListener('hashchange', () => lookAtAddress(win.location.hash));
  // The app may have put an override in the URL that led here. Not so after a reload: that URL may be older.
  const [visit] =
    (builtIn(win, 'performance').getEntriesByType?.(
      'navigation',
    ) as PerformanceNavigationTiming[]) ?? [];
  const isFromApp = visit?.type === 'navigate' && win.document.referrer.startsWith(win.origin);
  if (isFromApp && !win.document.body) lookAtAddress(win.location.href);

  for (const method of ['put', 'add'] as const) {
    before(win.IDBObjectStore?.prototype, method, (store, [record, key]) =>
      look(`IndexedDB (${store.transaction.db.name})`, () => ({
        [isString(key) ? key : '']: plainData(record),
      })),
    );
  }
  // Only a response that the app made (no `url`) can hold an override. A fetched one keeps the server's body.
  before(
    win.Cache?.prototype,
    'put',
    (_cache, [, response]: [unknown, Response]) =>
      response.url || lookAtBody('Cache Storage', response),
  );
}
