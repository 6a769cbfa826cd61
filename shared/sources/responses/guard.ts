import { MAX_CHARACTERS, printCount } from '../../formats/limits.ts';
import { fitsFlags, mentionsFlags } from '../../formats/naming.ts';
import { idOf, type StoredOverride } from '../../formats/override.ts';
import { withoutIdChecks } from '../../formats/shapes/ids.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import type { Source } from '../../formats/source.ts';
import type { Guard, Hook, PageWindow } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';
import { onceWhen } from '../../page/realm.ts';
import { placeFinderOf } from '../../places/followers.ts';
import { addInterceptor } from '../network/index.ts';
import {
  type AppRequest,
  type AppResponse,
  type Editor,
  type Interceptor,
  isPlainJson,
  mayBeJson,
} from '../network/interceptor.ts';
import { protocolOfUrl } from '../vendors/protocols.ts';
import {
  flagAskedIn,
  isNamedForFlags,
  parametersOf,
  responseSource,
  withFlagName,
  withOperation,
} from './address.ts';
import { type BatchMember, membersOf, rewriteBatch } from './batches.ts';
import { FAILED, notePassedOver, notUtf8, patchResponse } from './patch.ts';
import { PatchedResponses } from './patched.ts';
import { inRecord, recordOf } from './records.ts';
import { leadsToFlags, noteRedirect } from './redirects.ts';
import { basesOf, withOwnValues } from './saves.ts';

const TOO_LARGE = `over the limit of ${printCount(MAX_CHARACTERS)} characters`;
const TOO_SLOW = 'it came as a stream, and was not whole in time';
const IN_PARTS = 'it comes in several parts, which Flaglet does not read';

export const guard: Guard = {
  name: 'responses',
  start: (win, hook) =>
    onceWhen(
      () => hook.record.watch,
      () => addInterceptor(win, hook, createInterceptor(win, hook, new PatchedResponses())),
    ),
};

function createInterceptor(win: PageWindow, hook: Hook, patched: PatchedResponses): Interceptor {
  const sourceOf = (url: URL): Source => responseSource(win, url);
  const isOverridden = (source: Source): boolean => hook.overrides.has(source);
  const membersIn = ({ request }: AppResponse): BatchMember[] | undefined =>
    membersOf(sourceOf(request.url), request);

  /** The possible sources, most specific first: both ends of a redirect, with and without operation, flag and record. */
  function sourcesOf({ request, url }: AppResponse): Source[] {
    const [asked, answered] = [sourceOf(request.url), sourceOf(url)];
    const ends =
      asked !== answered && isNamedForFlags(answered) && !isNamedForFlags(asked)
        ? [answered, asked]
        : [asked, answered];
    const names = [...new Set([...ends.map((end) => withOperation(end, request)), ...ends])];
    const [first = asked] = names;
    return inRecord(
      [...withFlagName(first, parametersOf(request)), ...names],
      recordOf(first, request),
    );
  }

  function rewrite(response: AppResponse, own: string): string {
    const { request, url, isTooLate } = response;
    const names = sourcesOf(response);
    if (own.length > MAX_CHARACTERS) {
      passOver(response, TOO_LARGE, own.slice(0, MAX_CHARACTERS));
      return own;
    }
    for (const name of response.isInexact ? names.filter(isOverridden) : [])
      notUtf8(hook).add(name);
    noteRedirect(win, hook, sourceOf(request.url), sourceOf(url));
    const members = membersIn(response);
    const batch =
      members &&
      rewriteBatch(request, members, own, (member, part) =>
        patchResponse(hook, patched, { request, sources: member, isTooLate }, part),
      );
    // Release 0.2 treated a batch as one response, so its overrides have paths that start with an index.
    const isOverriddenWhole = names.some((name) =>
      hook.overrides.get(name)?.some(({ path }) => indexAt(path[0])),
    );
    return batch && !isOverriddenWhole
      ? batch
      : patchResponse(hook, patched, { request, sources: names, isTooLate }, batch ?? own);
  }

  /** Tells the tester why a response was not read, if the response may hold flags. */
  function passOver(response: AppResponse, reason: string, text = ''): void {
    const names = sourcesOf(response);
    const source = names.find((name) => !flagAskedIn(name)) as Source;
    if (
      names.some(isNamedForFlags) ||
      mentionsFlags(text) ||
      fitsFlags(parametersOf(response.request))
    )
      notePassedOver(hook, source, reason);
  }

  function onHeaders(response: AppResponse): void {
    if (response.status === 304) notModified(response);
    else if (hook.record.watch && response.type?.startsWith('multipart/'))
      passOver(response, IN_PARTS);
    else if (response.status >= 400) onFailure(response.request, `status ${response.status}`);
  }

  function onFailure(request: AppRequest, cause: string): void {
    const source = withOperation(sourceOf(request.url), request);
    const isForFlags =
      leadsToFlags(hook, source) || fitsFlags(source) || protocolOfUrl(request.url);
    if (hook.record.watch && isForFlags) notePassedOver(hook, source, `${FAILED}, with ${cause}`);
  }

  function notModified({ request, url }: AppResponse): void {
    const [asked, answered] = [sourceOf(request.url), sourceOf(url)];
    noteRedirect(win, hook, asked, answered);
    if (hook.record.redirects?.includes(asked) && !hook.responses.has(answered))
      hook.responses.set(answered, { own: null, seen: null });
  }

  function editorOf(request: AppRequest): Editor | undefined {
    const { method, url } = request;
    if (patched.isEmpty || method === 'GET') return undefined;
    const source = sourceOf(url);
    const bases = basesOf(source, request, patched.all);
    return bases.length
      ? (text) => withOwnValues(text, bases, method, patched.released, noteSentBack)
      : undefined;
  }

  function noteSentBack(sent: StoredOverride[]): void {
    const ids = new Set(sent.flatMap((one) => [idOf(one), one.follows]));
    remember(win, hook, ({ overrides }) => {
      for (const override of overrides)
        if (ids.has(idOf({ ...override, path: withoutIdChecks(override.path) })))
          override.wasSentBack = true;
    });
  }

  return {
    // Any other method may be a write, whose validators must stay. Vendors declare their own reads by POST.
    needsBody: ({ method, url }) => method === 'GET' && leadsToFlags(hook, sourceOf(url)),
    wants: (response) =>
      mayBeJson(response) ||
      // A storage bucket such as S3 serves JSON as `octet-stream` unless it is told the type.
      (!!response.type?.includes('octet-stream') &&
        sourcesOf(response).some((one) => leadsToFlags(hook, one))),
    isOverridden: (response) =>
      [...sourcesOf(response), ...(membersIn(response) ?? []).flat()].some(isOverridden),
    mayHoldNewPlace: (response) =>
      !!placeFinderOf(hook) && (isPlainJson(response) || !!membersIn(response)),
    // A streamed batch has its flags in later lines.
    wantsAllOf: (response) => !!membersIn(response),
    rewrite,
    onHeaders,
    onFailure: (request) => onFailure(request, 'no answer'),
    onUnread: (response, why) => passOver(response, why === 'too large' ? TOO_LARGE : TOO_SLOW),
    editorOf,
  };
}
