import type { PageWindow } from '../page/hook.ts';

/** Long enough for redirects, and for a sign-in that needs no typing. */
const EAGER_MS = 3000;
const TICK_MS = 2;

/**
 * Calls `onPage` for each document of this origin that a tab loads, and `onEnd` when the tab is closed or cut off. No
 * event tells of a new document, so this polls with a message always queued, which runs before the parser starts.
 */
export function followTab(
  tab: PageWindow,
  onPage: (wasEager: boolean) => void,
  onEnd: () => void,
): void {
  const { port1, port2 } = new MessageChannel();
  let known = tab.document;
  let leftAt = 0;

  function isNewPage(): boolean {
    try {
      return tab.document !== known;
    } catch {
      // The tab is at another origin.
      return false;
    }
  }

  function look(): void {
    const isEager = Date.now() - leftAt < EAGER_MS;
    if (tab.closed) {
      port1.close();
      onEnd();
    } else if (isNewPage()) {
      known = tab.document;
      leftAt = 0;
      tab.addEventListener('pagehide', onLeave);
      onPage(isEager);
    } else if (isEager) port2.postMessage(0);
    else afterTick(look);
  }

  function onLeave(): void {
    if (leftAt) return;
    leftAt = Date.now();
    port2.postMessage(0);
  }

  port1.onmessage = look;
  tab.addEventListener('pagehide', onLeave);
}

let cell: Int32Array | undefined;

/** A hidden tab's timers run once a second at best, but `Atomics.waitAsync` is not throttled. */
function afterTick(callback: () => void): void {
  try {
    cell ??= new Int32Array(
      new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer,
    );
    (Atomics.waitAsync(cell, 0, 0, TICK_MS).value as Promise<string>).then(callback);
  } catch {
    setTimeout(callback, TICK_MS);
  }
}
