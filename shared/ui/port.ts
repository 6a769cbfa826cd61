import type { Change, Load, Page, Target } from '../store/page.ts';

/** How the interface reaches a page. Each shell supplies one. */
export interface Port {
  read(frame: number): Promise<Page>;
  apply(target: Target, change: Change, load?: Load): Promise<void>;
  /** Calls the listener whenever the page may have changed, until the signal aborts. */
  subscribe(listener: () => void, signal: AbortSignal): void;
  /** The shell is part of the extension, which brings the hook to every load. */
  bringsHook: boolean;
}

/** A page's writes to its own storage and globals raise no event, so they have to be looked for. */
export function poll(listener: () => void, signal: AbortSignal): void {
  const timer = setInterval(listener, 500);
  signal.addEventListener('abort', () => clearInterval(timer));
}
