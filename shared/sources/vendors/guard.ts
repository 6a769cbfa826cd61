import { MAX_CHARACTERS } from '../../formats/limits.ts';
import type { Source } from '../../formats/source.ts';
import type { Guard, Hook, PageWindow } from '../hook.ts';
import { addTap } from '../network/index.ts';
import { type Answer, type Call, mayBeJson, type Tap } from '../network/tap.ts';
import { onceWhen } from '../realm.ts';
import { responseSource } from '../responses/address.ts';
import { pathOf, sourceOf } from './address.ts';
import { keepFlagsOutOfCookies } from './caches/cookies.ts';
import { shadowDatabases } from './caches/database.ts';
import { shadowStorage } from './caches/storage.ts';
import type { VendorNotes } from './notes.ts';
import { overlayPayload } from './payload.ts';
import { PROTOCOLS } from './protocols.ts';
import type { Protocol } from './vendor.ts';

export const guard: Guard = {
  name: 'vendors',
  start(win, hook) {
    const wasWatching = hook.record.watch && hook.delivery !== 'late';
    return onceWhen(
      () => hook.record.watch,
      () => {
        // An SDK that is already running may depend on what it has stored.
        const isBeforeApp = wasWatching || !win.document.documentElement;
        addTap(win, hook, createTap(win, hook));
        shadowStorage(win, isBeforeApp);
        shadowDatabases(win, isBeforeApp);
        keepFlagsOutOfCookies(win);
      },
    );
  },
};

function createTap(win: PageWindow, hook: Hook): Tap {
  const allNotes = new Map<Source, VendorNotes>();
  hook.vendors = allNotes;

  function rewrite(answer: Answer, own: string): string {
    const { call, url, event } = answer;
    // A stream's heartbeat is empty.
    if (!own || own.length > MAX_CHARACTERS) return own;
    const matchOf = matcherFor(answer);
    for (const protocol of PROTOCOLS) {
      const match = matchOf(protocol);
      if (!match && (event || !protocol.mark || !own.includes(protocol.mark))) continue;
      const source = sourceOf(protocol);
      const notes: VendorNotes = allNotes.get(source) ?? {
        payloads: new Map(),
        responses: new Set(),
      };
      try {
        const overrides = hook.overrides.get(source) ?? [];
        const { seen, isPartial } = overlayPayload(protocol, own, overrides, event);
        const earlier = (isPartial && notes.payloads.get(match?.[1])) || [];
        notes.payloads.set(match?.[1], [...earlier, { own, seen, event }]);
        notes.responses.add(responseSource(win, call.url)).add(responseSource(win, url));
        notes.isStumped = false;
        allNotes.set(source, notes);
        return seen;
      } catch {
        notes.isStumped = !!match;
        // A mark alone may be chance.
        if (match) allNotes.set(source, notes);
      }
    }
    return own;
  }

  function mayRewrite(answer: Answer): boolean {
    const matchOf = matcherFor(answer);
    return PROTOCOLS.some(
      (protocol) => hook.overrides.has(sourceOf(protocol)) && (protocol.mark || matchOf(protocol)),
    );
  }

  return {
    needsBody: readsFlags,
    wants: (answer) => mayBeJson(answer) || isFromVendor(answer),
    mayRewrite,
    rewrite,
  };
}

function readsFlags({ method, url }: Call): boolean {
  const path = pathOf(url);
  return PROTOCOLS.some(
    ({ address, readsByPost }) => method === (readsByPost ? 'POST' : 'GET') && address.test(path),
  );
}

const isFromVendor = (answer: Answer): boolean => PROTOCOLS.some(matcherFor(answer));

/** Reads the addresses once for all the vendors, since every response passes here. */
function matcherFor({ call, url, event }: Answer): (protocol: Protocol) => RegExpExecArray | null {
  const asked = pathOf(call.url);
  const answered = pathOf(url);
  return ({ address, stream }) => {
    if (!event) return address.exec(asked) ?? address.exec(answered);
    return stream?.events.test(event) ? stream.address.exec(answered) : null;
  };
}
