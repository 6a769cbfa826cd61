import type { Change, Load, Query, Snapshot, TargetFrame } from '../store/snapshot.ts';

/** How the interface reaches a page. The bookmarklet and the extension each supply one. */
export interface Port {
  read(frame: string, query?: Query): Promise<Snapshot>;
  apply(target: TargetFrame, change: Change, load?: Load): Promise<void>;
  /** Calls the listener whenever the page may have changed, until the signal aborts. */
  subscribe(listener: () => Promise<void>, signal: AbortSignal): void;
  /** True for the extension's port, since the extension brings the hook to every load. */
  bringsHook?: boolean;
}

/**
 * A page's writes to its own storage and globals raise no event, so they have to be looked for.
 * A page that is slow to read is read less often.
 */
export function poll(win: Window, listener: () => Promise<void>, signal: AbortSignal): void {
  let timer = win.setTimeout(look, 500);
  async function look(): Promise<void> {
    const start = Date.now();
    if (!win.document.hidden) await listener();
    const pause = Math.min(5000, 500 + (Date.now() - start) * 10);
    if (!signal.aborted) timer = win.setTimeout(look, pause);
  }
  signal.addEventListener('abort', () => win.clearTimeout(timer));
}
