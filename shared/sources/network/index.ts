/** The transports, wrapped once for all the guards that look at what the app fetches. */

import type { Hook, PageWindow } from '../../page/hook.ts';
import { hasLeaders } from '../anywhere/followers.ts';
import { tapEvents } from './events.ts';
import { tapFetch } from './fetch.ts';
import { interfacesOf } from './interfaces.ts';
import type { Tap } from './tap.ts';
import { tapXhr } from './xhr.ts';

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
    notModified(answer) {
      for (const one of taps) one.notModified?.(answer);
    },
    wants: (answer) =>
      (hook.record.watch || hasLeaders(hook)) &&
      answer.status === 200 &&
      taps.some((one) => one.wants(answer)),
    mayRewrite: (answer) => taps.some((one) => one.mayRewrite(answer)),
    rewrite(answer, text) {
      for (const one of taps) if (one.wants(answer)) text = one.rewrite(answer, text);
      if (all.needsBody(answer.call)) answeredWith.set(answer.call.url.href, hook.overrides);
      return text;
    },
  };
  const interfaces = interfacesOf(win);
  for (const tapTransport of [tapFetch, tapXhr, tapEvents]) tapTransport(win, interfaces, all);
}
