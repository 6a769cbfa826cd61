import { MAX_CHARACTERS } from '../../formats/limits.ts';
import type { Guard, PageWindow } from '../../page/hook.ts';
import { onceWhen } from '../../page/realm.ts';
import { addCacheRule } from '../caches/index.ts';
import { addTap } from '../network/index.ts';
import { type Answer, type Call, mayBeJson, type Tap } from '../network/tap.ts';
import { responseSource, withOperation } from '../responses/address.ts';
import { pathOf } from './address.ts';
import { guardBootstraps } from './bootstraps.ts';
import { cacheRule } from './caches.ts';
import { Desk } from './desk.ts';
import { editText } from './forms.ts';
import { PROTOCOLS } from './protocols.ts';
import type { Protocol } from './vendor.ts';

export const guard: Guard = {
  name: 'vendors',
  // It must see a payload as the vendor sent it, before any override of the response.
  order: -1,
  start(win, hook) {
    let updateBootstraps: (() => void) | undefined;
    const patchOnce = onceWhen(
      () => hook.record.watch,
      () => {
        const desk = new Desk(hook);
        addTap(win, hook, createTap(win, desk));
        addCacheRule(win, hook, cacheRule(hook, desk));
        updateBootstraps = guardBootstraps(win, hook, desk);
      },
    );
    return () => {
      patchOnce();
      updateBootstraps?.();
    };
  },
};

function createTap(win: PageWindow, desk: Desk): Tap {
  function rewrite(answer: Answer, own: string): string {
    const { call, url, event } = answer;
    // A stream's heartbeat is empty.
    if (!own || own.length > MAX_CHARACTERS) return own;
    const matchOf = matcherFor(answer);
    for (const protocol of PROTOCOLS) {
      const match = matchOf(protocol);
      if (!match && (event || !protocol.mark || !own.includes(protocol.mark))) continue;
      try {
        const seen = desk.fetched(protocol, own, match?.[1], event);
        for (const one of [call.url, url])
          desk.notesOf(protocol).responses.add(responseSource(win, one));
        return seen;
      } catch {
        // A mark alone may be chance.
        if (match) desk.notesOf(protocol).isStumped = true;
      }
    }
    return event || (answer.isCopy && desk.hasOverrides) ? own : rewriteBootstraps(answer, own);
  }

  /** The app's own server may send a vendor's flags among other data. */
  function rewriteBootstraps({ call }: Answer, own: string): string {
    const seen = editText(own, '', (holding) => {
      const source = withOperation(responseSource(win, call.url), call);
      const notes = desk.notesOf(holding.result.protocol);
      desk.bootstrapped(holding);
      notes.claims = [
        ...(notes.claims ?? []).filter((claim) => claim.source !== source),
        { source, path: holding.path },
      ];
    });
    return seen ?? own;
  }

  function mayRewrite(answer: Answer): boolean {
    const matchOf = matcherFor(answer);
    const mayHold = (protocol: Protocol): unknown =>
      desk.overridesOf(protocol).length && (protocol.mark || matchOf(protocol));
    return desk.hasNames || PROTOCOLS.some(mayHold);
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
