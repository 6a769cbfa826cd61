/** Calls `page-server.ts` in one frame. */
import { stringify } from '../shared/formats/json.ts';
import { fingerprint } from '../shared/formats/splice.ts';
import type { Snapshot } from '../shared/store/snapshot.ts';
import type { Port } from '../shared/ui/port.ts';
import type { Calls } from './page-server.ts';

/** Resolves to the result of `callPage`. */
type Caller = (call: string) => Promise<unknown>;

export type PageClient = Pick<Port, 'read' | 'apply'>;

export function clientFor(caller: Caller): PageClient {
  /** The last snapshot's JSON. The server sends nothing back while its fingerprint still matches. */
  let known = '';

  /** Arguments cross as JSON, so no text of a page's or a tester's becomes code. */
  async function call<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<{ origin: string; answer: string }> {
    const result = await caller(stringify([name, ...args])).catch(() => undefined);
    if (typeof result !== 'string') throw Error('Flaglet cannot reach this page just now.');
    const space = result.indexOf(' ');
    return { origin: result.slice(0, space), answer: result.slice(space + 1) };
  }

  return {
    async read(frame, query) {
      const last = known;
      const { origin, answer } = await call('read', frame, fingerprint(last), query);
      known = answer || last;
      // Use the origin that the browser reports, since the page could forge the one in the snapshot.
      return { ...(JSON.parse(known) as Snapshot), origin, frameOrigin: undefined };
    },
    async apply(target, change, load) {
      const { answer } = await call('apply', target, change, load);
      if (answer) throw Error(answer);
    },
  };
}
