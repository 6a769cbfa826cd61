import type { PageWindow } from '../sources/hook.ts';

/** The window and the same-origin frames in it that hold a page. */
export function listFrames(win: PageWindow): PageWindow[] {
  const frames = [win];
  // Not `win.length`, which a page's `var length` replaces.
  for (let index = 0; index in win; index++) {
    const frame = win[index] as PageWindow;
    try {
      if (frame.location.href !== 'about:blank') frames.push(...listFrames(frame));
    } catch {
      // Another origin's.
    }
  }
  return frames;
}
