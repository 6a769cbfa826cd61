/** The transports, wrapped once for all the guards that look at what the app fetches. */

import type { Hook, PageWindow } from '../../page/hook.ts';
import { interceptEvents } from './events.ts';
import { interceptFetch } from './fetch.ts';
import { type Interceptor, interfacesOf } from './interceptor.ts';
import { interceptXhr } from './xhr.ts';

const MAX_ADDRESSES = 200;

const interceptorsByHook = new WeakMap<Hook, Interceptor[]>();

export function addInterceptor(win: PageWindow, hook: Hook, interceptor: Interceptor): void {
  if (interceptorsByHook.get(hook)?.push(interceptor)) return;
  const interceptors = [interceptor];
  interceptorsByHook.set(hook, interceptors);
  /** The overrides in force when the app last got each URL. Until they change, the app's cache is right: allow a 304. */
  const answeredWith = new Map<string, Hook['overrides']>();
  const all: Interceptor = {
    needsBody: (request) =>
      hook.record.watch &&
      answeredWith.get(request.url.href) !== hook.overrides &&
      interceptors.some((one) => one.needsBody(request)),
    editorOf: (request) => interceptors.map((one) => one.editorOf?.(request)).find(Boolean),
    onHeaders(response) {
      for (const one of interceptors) one.onHeaders?.(response);
    },
    onFailure(request) {
      for (const one of interceptors) one.onFailure?.(request);
    },
    onUnread(response, why) {
      for (const one of interceptors) one.onUnread?.(response, why);
    },
    wants: (response) =>
      hook.record.watch &&
      response.status >= 200 &&
      response.status < 300 &&
      interceptors.some((one) => one.wants(response)),
    wantsAllOf: (response) => interceptors.some((one) => one.wantsAllOf?.(response)),
    isOverridden: (response) => interceptors.some((one) => one.isOverridden(response)),
    mayHoldNewPlace: (response) => interceptors.some((one) => one.mayHoldNewPlace(response)),
    rewrite(response, text) {
      for (const one of interceptors) if (one.wants(response)) text = one.rewrite(response, text);
      if (answeredWith.size >= MAX_ADDRESSES) answeredWith.clear();
      if (all.needsBody(response.request))
        answeredWith.set(response.request.url.href, hook.overrides);
      return text;
    },
  };
  const interfaces = interfacesOf(win);
  for (const intercept of [interceptFetch, interceptXhr, interceptEvents])
    intercept(win, interfaces, all);
}
