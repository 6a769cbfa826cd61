import type { PageWindow } from '../sources/hook.ts';

const MAX_ELEMENTS_SEARCHED = 5000;

export interface Frames {
  /** By a name that outlasts a reload. The top page's is empty. */
  own: Map<string, PageWindow>;
  hasOthers: boolean;
}

/** `window[n]` leaves out the frames in shadow roots. */
function framesIn(root: Document | ShadowRoot): HTMLIFrameElement[] {
  const elements: Element[] = Array.prototype.slice.call(
    root.querySelectorAll('*'),
    0,
    MAX_ELEMENTS_SEARCHED,
  );
  return [
    ...root.querySelectorAll<HTMLIFrameElement>('iframe,frame'),
    ...elements.flatMap(({ shadowRoot }) => (shadowRoot ? framesIn(shadowRoot) : [])),
  ];
}

export function uniqueName(name: string, taken: Map<string, unknown>): string {
  let unique = name;
  for (let count = 2; taken.has(unique); count++) unique = `${name} (${count})`;
  return unique;
}

/** The window and the same-origin frames in it that hold a page. */
export function listFrames(top: PageWindow): Frames {
  const frames: Frames = { own: new Map([['', top]]), hasOthers: false };
  // A map's loop also meets what is added during it.
  for (const { document } of frames.own.values()) {
    for (const { contentDocument, contentWindow, src } of framesIn(document)) {
      if (!contentDocument) frames.hasOthers = true;
      else if (contentDocument.URL !== 'about:blank') {
        // Its `src` stays the same while the app in it moves about.
        const { pathname } = new URL(src || contentDocument.URL);
        frames.own.set(uniqueName(pathname, frames.own), contentWindow as PageWindow);
      }
    }
  }
  return frames;
}
