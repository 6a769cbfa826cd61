/** Adds the frames of other origins to what the panel reaches. */
import { uniqueName } from '../shared/store/frames.ts';
import { linkTo, type PageLink } from './frame-link.ts';
import type { OtherFrame, Send } from './messages.ts';

/** `onFound` asks for another look, since on a slow page the next may be seconds away. */
export function withOtherFrames(top: PageLink, send: Send, onFound: () => void): PageLink {
  let others = new Map<string, OtherFrame>();
  let listing: Promise<void> | undefined;

  const linkToFrame = ({ frameId }: OtherFrame): PageLink =>
    linkTo((call) => send('callFrame', frameId, call));

  async function listOthers(): Promise<void> {
    const frames = await send('listFrames').catch(() => []);
    const isNews = frames.length > others.size;
    others = new Map();
    for (const frame of frames) others.set(uniqueName(frame.origin, others), frame);
    listing = undefined;
    if (isNews) onFound();
  }

  return {
    async read(frame, query) {
      const page = await top.read(others.has(frame) ? '' : frame, query);
      if (page.hasOtherFrames) {
        listing ??= listOthers();
        // A slow frame must not hold up every look.
        if (frame && !page.frames.includes(frame)) await listing;
      } else others = new Map();
      const common = { frames: [...page.frames, ...others.keys()], hasOtherFrames: false };
      const other = others.get(frame);
      if (!other) return { ...page, ...common };
      const inner = await linkToFrame(other).read('', query);
      const { origin, url, link } = page;
      return {
        ...inner,
        ...common,
        frame,
        frameOrigin: inner.origin,
        origin,
        url,
        link: inner.link ?? link,
      };
    },
    async apply(target, change, load) {
      const other = others.get(target.frame);
      if (!other) return top.apply(target, change, load);
      await linkToFrame(other).apply({ origin: other.origin, frame: '' }, change, load);
      if (load) await send('reloadTab');
    },
  };
}
