/** What the background script runs in a tab. */
import browser, { type Scripting } from 'webextension-polyfill';
import { hideFromHydration } from '../bookmarklet/hydration.ts';
import { callPage } from './call-page.ts';
import type { OtherFrame } from './messages.ts';

const run = (injection: Scripting.ScriptInjection): Promise<Scripting.InjectionResult[]> =>
  browser.scripting.executeScript({ ...injection, injectImmediately: true });

const startServer = (target: Scripting.InjectionTarget): Promise<unknown> =>
  run({ target, files: ['page-server.js'], world: 'MAIN' });

export async function showOverlay(tabId: number, how: 'toggle' | 'reopen'): Promise<void> {
  const target = { tabId };
  await Promise.all([
    startServer(target),
    run({ target, files: ['overlay.js'] }),
    // The overlay runs in the extension's world, and React in the page's.
    how === 'reopen' && run({ target, func: hideFromHydration, world: 'MAIN' }),
  ]);
  await run({
    target,
    func: (name: string) => Reflect.get(globalThis, 'flaglet')[name](),
    args: [how],
  });
}

export async function callFrame(tabId: number, frameId: number, call: string): Promise<unknown> {
  const target = { tabId, frameIds: [frameId] };
  const ask = async (): Promise<unknown> =>
    (await run({ target, func: callPage, args: [call] }))[0]?.result;
  return (await ask()) ?? startServer(target).then(ask);
}

/** Injected as text. Gives nothing in a frame that the top page can reach, that has no address, or whose app has not started. */
function originIfOther(): string | undefined {
  if (document.readyState === 'loading') return undefined;
  let inner: Window = window;
  while (inner.frameElement) inner = inner.parent;
  return inner !== top && location.origin !== 'null' ? location.origin : undefined;
}

export async function listFrames(tabId: number): Promise<OtherFrame[]> {
  const results = await run({ target: { tabId, allFrames: true }, func: originIfOther });
  return results
    .flatMap(({ frameId, result }) => (result ? { frameId, origin: `${result}` } : []))
    .sort((a, b) => a.frameId - b.frameId);
}
