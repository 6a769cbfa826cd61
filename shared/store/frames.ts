import type { PageWindow } from '../sources/hook.ts';

const MAX_ELEMENTS_SEARCHED = 5000;

/** `window[n]` leaves out the frames in shadow roots. */
function childrenOf(root: Document | ShadowRoot): PageWindow[] {
  const hosts = Array.prototype.slice.call(
    root.querySelectorAll('*'),
    0,
    MAX_ELEMENTS_SEARCHED,
  ) as Element[];
  return [
    ...[...root.querySelectorAll<HTMLIFrameElement>('iframe,frame')].map(
      (frame) => frame.contentWindow as PageWindow,
    ),
    ...hosts.flatMap(({ shadowRoot }) => (shadowRoot ? childrenOf(shadowRoot) : [])),
  ];
}

/** The window and the same-origin frames in it that hold a page, with null for each of another origin. */
export function listFrames(win: PageWindow): (PageWindow | null)[] {
  try {
    return win.location.href === 'about:blank' && win.frameElement
      ? []
      : [win, ...childrenOf(win.document).flatMap(listFrames)];
  } catch {
    return [null];
  }
}
