/** The port of the panel and of the icon's overlay: a page, and the link that the extension has kept for it. */

import type { Query, Snapshot } from '../shared/store/snapshot.ts';
import type { Port } from '../shared/ui/port.ts';
import type { Send } from './messages.ts';
import type { PageClient } from './page-client.ts';
import { CLOSED_PAGE, throughLoads } from './through-loads.ts';

interface PortOptions {
  client: PageClient;
  send: Send;
  subscribe: Port['subscribe'];
  /** Whether the tester opened this interface. If not, it gets nothing that the extension stores. */
  isInvited(): boolean;
}

export function createPort({ client, send, subscribe, isInvited }: PortOptions): Port {
  let reading = Promise.resolve(CLOSED_PAGE);
  /** The link that the background script has kept, fetched once in each load. */
  let kept: { loadedAt: number; link?: string } | undefined;

  async function read(frame: string, query?: Query): Promise<Snapshot> {
    const found = await client.read(frame, query);
    if (found.isClosed) return CLOSED_PAGE;
    const { link, loadedAt, origin } = found;
    if (link !== undefined || !isInvited()) return found;
    if (kept?.loadedAt !== loadedAt)
      kept = { loadedAt, link: (await send('keptLink', origin)) ?? undefined };
    return { ...found, link: kept.link };
  }
  const readSteadily = throughLoads(read);

  return {
    bringsHook: true,
    subscribe,
    read(frame, query) {
      // One at a time, so that a slow answer cannot undo a later one.
      reading = reading.then(() => readSteadily(frame, query));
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
