/** The transports, wrapped once for all the guards that look at what the app fetches. */

import { builtIn } from '../../page/built-ins.ts';
import type { Hook, PageWindow } from '../../page/hook.ts';
import { tapEvents } from './events.ts';
import { tapFetch } from './fetch.ts';
import { interfacesOf, type Tap } from './tap.ts';
import { tapXhr } from './xhr.ts';

const MAX_ADDRESSES = 200;

const tapsByHook = new WeakMap<Hook, Tap[]>();

export function addTap(win: PageWindow, hook: Hook, tap: Tap): void {
  if (tapsByHook.get(hook)?.push(tap)) return;
  const taps = [tap];
  tapsByHook.set(hook, taps);
  /** The overrides with which the app last got each address. While they stand, a 304 is true. */
  const answeredWith = new Map<string, Hook['overrides']>();
  const all: Tap = {
    needsBody: (call) =>
      hook.record.watch &&
      answeredWith.get(call.url.href) !== hook.overrides &&
      taps.some((one) => one.needsBody(call)),
    editorOf: (call) => taps.map((one) => one.editorOf?.(call)).find(Boolean),
    onHeaders(answer) {
      for (const one of taps) one.onHeaders?.(answer);
    },
    onTooLarge(answer) {
      for (const one of taps) one.onTooLarge?.(answer);
    },
    wants: (answer) =>
      hook.record.watch &&
      answer.status >= 200 &&
      answer.status < 300 &&
      taps.some((one) => one.wants(answer)),
    wantsAllOf: (answer) => taps.some((one) => one.wantsAllOf?.(answer)),
    isOverridden: (answer) => taps.some((one) => one.isOverridden(answer)),
    isSought: (answer) => taps.some((one) => one.isSought(answer)),
    rewrite(answer, text) {
      for (const one of taps) if (one.wants(answer)) text = one.rewrite(answer, text);
      if (answeredWith.size >= MAX_ADDRESSES) answeredWith.clear();
      if (all.needsBody(answer.call)) answeredWith.set(answer.call.url.href, hook.overrides);
      return text;
    },
  };
  const interfaces = interfacesOf(win);
  for (const tapTransport of [tapFetch, tapXhr, tapEvents]) tapTransport(win, interfaces, all);
}

/** What the page has fetched so far, as its resource timings tell with no hook. */
export const fetchedUrls = (win: PageWindow): URL[] =>
  (builtIn(win, 'performance').getEntriesByType('resource') as PerformanceResourceTiming[])
    .filter(({ initiatorType }) => initiatorType === 'fetch' || initiatorType === 'xmlhttprequest')
    .map(({ name }) => new URL(name));
