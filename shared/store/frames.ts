import { tryOrUndefined } from '../formats/errors.ts';
import { sourcesOf } from '../formats/stored/record.ts';
import { findHook, type PageWindow, whilePaused } from '../page/hook.ts';
import { kindOf, type SourceKind } from '../sources/kind.ts';
import type { Snapshot } from './snapshot.ts';
import type { FrameAccess } from './store.ts';

const MAX_ELEMENTS_SEARCHED = 5000;

interface Frames {
  /** By a name that outlasts a reload. The top page's is empty. */
  sameOrigin: Map<string, PageWindow>;
  otherHosts: Set<string>;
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
function listFrames(top: PageWindow): Frames {
  const frames: Frames = { sameOrigin: new Map([['', top]]), otherHosts: new Set() };
  // Iterating a Map also visits entries added meanwhile, so nested frames are searched too.
  for (const { document } of frames.sameOrigin.values()) {
    for (const { contentDocument, contentWindow, src } of framesIn(document)) {
      if (!contentDocument)
        frames.otherHosts.add(tryOrUndefined(() => new URL(src).host) || 'a sandbox');
      else if (contentDocument.URL !== 'about:blank') {
        // Name the frame by `src`, which stays the same while the app inside navigates.
        const { pathname } = new URL(src || contentDocument.URL);
        frames.sameOrigin.set(uniqueName(pathname, frames.sameOrigin), contentWindow as PageWindow);
      }
    }
  }
  return frames;
}

/** Same-origin frames share overrides, so an overridden source that this frame lacks is read in the other frames. */
function withSiblings(snapshot: Snapshot, siblings: PageWindow[], kinds: SourceKind[]): Snapshot {
  const { record, readings } = snapshot;
  const unseen = sourcesOf(record).filter(
    (source) => !readings.some((one) => one.source === source && one.seen),
  );
  const pages = siblings.map((win) => ({ win, record, hook: findHook(win) }));
  const elsewhere = pages.flatMap((page) => {
    try {
      return whilePaused(page.hook, () =>
        unseen.flatMap((source) => kindOf(kinds, source)?.read(source, page) ?? []),
      );
    } catch {
      // The sibling shares this frame's storage, so the snapshot reports the problem already.
      return [];
    }
  });
  return {
    ...snapshot,
    elsewhere: elsewhere.filter(({ seen }) => seen),
    readKeys: snapshot.readKeys?.concat(pages.flatMap(({ hook }) => [...(hook?.delivered ?? [])])),
  };
}

export const sameOriginFrames: FrameAccess = {
  find: (top, frame) => listFrames(top).sameOrigin.get(frame),
  all: (top) => [...listFrames(top).sameOrigin.values()],
  read(top, frame, kinds, readWindow) {
    const { sameOrigin, otherHosts } = listFrames(top);
    const win = sameOrigin.get(frame) ?? top;
    const siblings = [...sameOrigin.values()].filter((other) => other !== win);
    return {
      ...withSiblings(readWindow(win), siblings, kinds),
      frame: sameOrigin.has(frame) ? frame : '',
      frames: [...sameOrigin.keys()],
      otherFrames: [...otherHosts],
    };
  },
};
