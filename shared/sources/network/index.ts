/** The transports, wrapped once for all the guards that look at what the app fetches. */
import type { Hook, PageWindow } from '../hook.ts';
import { tapEvents } from './events.ts';
import { tapFetch } from './fetch.ts';
import type { Tap } from './tap.ts';
import { tapXhr } from './xhr.ts';

const tapsByHook = new WeakMap<Hook, Tap[]>();

export function addTap(win: PageWindow, hook: Hook, tap: Tap): void {
  if (tapsByHook.get(hook)?.push(tap)) return;
  const taps = [tap];
  tapsByHook.set(hook, taps);
  const all: Tap = {
    needsBody: (call) => hook.record.watch && taps.some((one) => one.needsBody(call)),
    notModified(answer) {
      for (const one of taps) one.notModified?.(answer);
    },
    wants: (answer) =>
      hook.record.watch && answer.status === 200 && taps.some((one) => one.wants(answer)),
    mayRewrite: (answer) => taps.some((one) => one.mayRewrite?.(answer)),
    rewrite: (answer, own) =>
      taps.reduce((text, one) => (one.wants(answer) ? one.rewrite(answer, text) : text), own),
  };
  for (const tapTransport of [tapFetch, tapXhr, tapEvents]) tapTransport(win, all);
}
