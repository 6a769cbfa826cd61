/** Adds the frames of other origins to what the panel reaches. */

import { uniqueName } from '../shared/store/frames.ts';
import type { Change } from '../shared/store/snapshot.ts';
import type { OtherFrame, Send } from './messages.ts';
import { clientFor, type PageClient } from './page-client.ts';

/** `onFound` is called when new frames appear, since on a slow page the next poll may be seconds away. */
export function withOtherFrames(top: PageClient, send: Send, onFound: () => void): PageClient {
  let others = new Map<string, OtherFrame>();
  let listing: Promise<void> | undefined;

  const frameClient = ({ frameId }: OtherFrame): PageClient =>
    clientFor((call) => send('callFrame', frameId, call));

  async function listOthers(): Promise<void> {
    const frames = await send('listFrames').catch(() => []);
    const isNews = frames.length > others.size;
    others = new Map();
    for (const frame of frames) others.set(uniqueName(frame.origin, others), frame);
    listing = undefined;
    if (isNews) onFound();
  }

  /** Each origin has its own overrides, and Reset all is for the whole tab. */
  async function resetOthers(chosen?: OtherFrame): Promise<void> {
    const frames = [...others.values()].filter((frame) => frame !== chosen);
    for (const client of [...frames.map(frameClient), ...(chosen ? [top] : [])]) {
      // A frame that has gone has nothing to reset.
      const snapshot = await client.read('').catch(() => undefined);
      if (!snapshot?.record.overrides.length) continue;
      const change: Change = { drop: 'all', isResetAll: true, undoable: true };
      // The top page's reload would take the chosen frame away before its own reset.
      await client.apply(
        { origin: snapshot.origin, frame: '' },
        change,
        client === top ? undefined : 'reload',
      );
    }
  }

  return {
    async read(frame, query) {
      const snapshot = await top.read(others.has(frame) ? '' : frame, query);
      if (snapshot.otherFrames?.length) {
        listing ??= listOthers();
        // Wait for the list only if the wanted frame needs it, so that a slow frame does not delay every read.
        if (frame && !snapshot.frames.includes(frame)) await listing;
      } else others = new Map();
      const common = { frames: [...snapshot.frames, ...others.keys()], otherFrames: [] };
      const other = others.get(frame);
      if (!other) return { ...snapshot, ...common };
      const inner = await frameClient(other).read('', query);
      const { origin, url, link } = snapshot;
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
      if (change.isResetAll) await resetOthers(other);
      if (!other) return top.apply(target, change, load);
      await frameClient(other).apply({ origin: other.origin, frame: '' }, change, load);
      if (load) await send('reloadTab');
    },
  };
}
