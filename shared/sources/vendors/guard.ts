import { tryOrUndefined } from '../../formats/errors.ts';
import { parse } from '../../formats/json.ts';
import { MAX_CHARACTERS } from '../../formats/limits.ts';
import type { Source } from '../../formats/source.ts';
import type { Guard, Hook, PageWindow } from '../../page/hook.ts';
import { onceWhen } from '../../page/realm.ts';
import { guardCaches } from '../caches/index.ts';
import { addInterceptor } from '../network/index.ts';
import {
  type AppRequest,
  type AppResponse,
  type Interceptor,
  isPlainJson,
  mayBeJson,
} from '../network/interceptor.ts';
import { responseSource, withOperation } from '../responses/address.ts';
import { bootstrapSource, pathOf, sourceOf, splitSource } from './address.ts';
import { guardBootstraps } from './bootstraps.ts';
import { cachePolicy } from './caches.ts';
import { editText } from './forms.ts';
import { PayloadPatcher } from './patcher.ts';
import { flagEntriesIn } from './payload.ts';
import { PROTOCOLS } from './protocols.ts';
import type { Protocol } from './vendor.ts';

const MAX_ADDRESSES = 20;

export const guard: Guard = {
  name: 'vendors',
  // Before the guard of responses, so as to see a payload as the vendor sent it.
  order: -1,
  start(win, hook) {
    let updateBootstraps: (() => void) | undefined;
    const patchOnce = onceWhen(
      () => hook.record.watch,
      () => {
        const patcher = new PayloadPatcher(hook);
        addInterceptor(win, hook, createInterceptor(win, hook, patcher));
        guardCaches(win, hook, cachePolicy(hook, patcher));
        updateBootstraps = guardBootstraps(win, hook, patcher);
      },
    );
    return () => {
      patchOnce();
      updateBootstraps?.();
    };
  },
};

function createInterceptor(win: PageWindow, hook: Hook, patcher: PayloadPatcher): Interceptor {
  const sourcesOf = ({ request, url }: AppResponse): Source[] =>
    [request.url, url].map((one) => responseSource(win, one));
  const holderOf = (request: AppRequest): Source =>
    withOperation(responseSource(win, request.url), request);

  /** Whether the payload came from this address when the tester applied. Undefined if no address was noted. */
  const isAtChosenAddress = (protocol: Protocol, response: AppResponse): boolean | undefined =>
    hook.record.payloads?.[sourceOf(protocol)]?.some((one) => sourcesOf(response).includes(one));

  function rewrite(response: AppResponse, own: string): string {
    const { event, isTooLate } = response;
    // A stream's heartbeat is empty.
    if (!own || own.length > MAX_CHARACTERS) return own;
    const matchOf = matcherFor(response);
    for (const protocol of PROTOCOLS) {
      const match = matchOf(protocol);
      const isMarked = (): boolean =>
        !event &&
        !!protocol.mark &&
        own.includes(protocol.mark) &&
        (isAtChosenAddress(protocol, response) !== false || !patcher.isOverridden(protocol));
      if (!match && !(isMarked() && isPayload(protocol, own))) continue;
      try {
        const seen = patcher.fetched(protocol, own, { environment: match?.[1], event, isTooLate });
        const { responses } = patcher.notesOf(protocol);
        if (responses.size < MAX_ADDRESSES)
          for (const one of sourcesOf(response)) responses.add(one);
        return seen;
      } catch {
        // Report the failure only for the vendor's own address: a mark alone may be chance.
        if (match) patcher.notesOf(protocol).isStumped = true;
      }
    }
    return event ? own : rewriteBootstraps(response, own);
  }

  /** The app's own server may send a vendor's flags among other data. */
  function rewriteBootstraps({ request, isTooLate }: AppResponse, own: string): string {
    const seen = editText(own, '', (match) => {
      const source = bootstrapSource(match.result.protocol, holderOf(request), match.path);
      patcher.bootstrapped(match, source, { isTooLate });
    });
    return seen ?? own;
  }

  function isOverridden(response: AppResponse): boolean {
    const matchOf = matcherFor(response);
    const isItsPayload = (protocol: Protocol): unknown =>
      patcher.isOverridden(protocol) &&
      (matchOf(protocol) || isAtChosenAddress(protocol, response));
    const isItsBootstrap = (source: Source): boolean =>
      source.startsWith('vendor:') && splitSource(source).holder === holderOf(response.request);
    return PROTOCOLS.some(isItsPayload) || [...hook.overrides.keys()].some(isItsBootstrap);
  }

  return {
    needsBody: readsFlags,
    wants: (response) => mayBeJson(response) || isFromVendor(response),
    isOverridden,
    mayHoldNewPlace: (response) =>
      isPlainJson(response) && PROTOCOLS.some((one) => patcher.overridesToFollow(one).length),
    rewrite,
  };
}

/** The app's own data may contain a vendor's mark by chance, so a response known only by its mark must have flags. */
const isPayload = (protocol: Protocol, text: string): unknown =>
  protocol.payloadOmitsOff || tryOrUndefined(() => flagEntriesIn(protocol, parse(text)).length);

function readsFlags({ method, url }: AppRequest): boolean {
  const path = pathOf(url);
  return PROTOCOLS.some(
    ({ address, readsByPost }) => method === (readsByPost ? 'POST' : 'GET') && address.test(path),
  );
}

const isFromVendor = (response: AppResponse): boolean => PROTOCOLS.some(matcherFor(response));

/** Reads the addresses once for all the vendors, since every response passes here. */
function matcherFor({
  request,
  url,
  event,
}: AppResponse): (protocol: Protocol) => RegExpExecArray | null {
  const asked = pathOf(request.url);
  const answered = pathOf(url);
  return ({ address, stream }) => {
    if (!event) return address.exec(asked) ?? address.exec(answered);
    return stream?.events.test(event) ? stream.address.exec(answered) : null;
  };
}
