/** The port of the panel and of the icon's overlay: a page, and the link that the extension has kept for it. */

import { parseRecord } from '../shared/formats/stored/record.ts';
import type { Query, Snapshot } from '../shared/store/snapshot.ts';
import type { Port } from '../shared/ui/port.ts';
import type { Send } from './messages.ts';
import type { PageClient } from './page-client.ts';

interface PortOptions {
  client: PageClient;
  send: Send;
  subscribe: Port['subscribe'];
  /** Whether the tester has opened it. Until then it gets nothing that the extension keeps. */
  isInvited(): boolean;
}

export function createPort({ client, send, subscribe, isInvited }: PortOptions): Port {
  let reading = Promise.resolve(emptySnapshot({ origin: '' }, ''));
  /** Asked for once in each load. */
  let kept: { loadedAt: number; link?: string } | undefined;

  async function read(frame: string, query?: Query): Promise<Snapshot> {
    const found = await client.read(frame, query);
    const { link, loadedAt, origin } = found;
    if (link !== undefined || !isInvited()) return found;
    if (kept?.loadedAt !== loadedAt)
      kept = { loadedAt, link: (await send('keptLink', origin)) ?? undefined };
    return { ...found, link: kept.link };
  }

  return {
    bringsHook: true,
    subscribe,
    read(frame, query) {
      // One at a time, so that a slow answer cannot undo a later one.
      reading = reading.then((last) =>
        read(frame, query).catch((error) => emptySnapshot({ ...last, frame }, error.message)),
      );
      return reading;
    },
    async apply(target, change, load) {
      // Before the change, whose reload may end this script.
      if (change.clearLink) {
        await send('forgetLink');
        kept = undefined;
      }
      await client.apply(target, change, load);
    },
  };
}

/** Keeps the origin, the frame and the link, so that what is staged outlasts the moment of a reload. */
function emptySnapshot(
  { origin, link, frame = '' }: Partial<Snapshot> & Pick<Snapshot, 'origin'>,
  problem: string,
): Snapshot {
  return {
    origin,
    link,
    frame,
    url: '',
    loadedAt: 0,
    frames: [''],
    record: parseRecord(null),
    readings: [],
    suggestions: [],
    shelves: {},
    problems: [problem],
  };
}
