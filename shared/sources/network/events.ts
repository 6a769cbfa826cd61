import type { PageWindow } from '../../page/hook.ts';
import { isOfClass, wrap } from '../../page/realm.ts';
import type { AppResponse, Interceptor, Interfaces } from './interceptor.ts';

/** Rewrites server-sent events as the app reads `event.data`. The app keeps the real `EventSource` and events. */
export function interceptEvents(
  win: PageWindow,
  { URL }: Interfaces,
  interceptor: Interceptor,
): void {
  const rewritten = new WeakMap<MessageEvent, string>();
  wrap(win.document.createEvent('MessageEvent'), 'data', (read, event) => {
    const own = read.call(event);
    if (!isOfClass(event.target, 'EventSource')) return own;
    const url = new URL(event.target.url);
    const response: AppResponse = {
      request: { method: 'GET', url },
      url,
      status: 200,
      event: event.type,
    };
    if (!rewritten.has(event) && interceptor.wants(response))
      rewritten.set(event, interceptor.rewrite(response, own));
    return rewritten.get(event) ?? own;
  });
}
