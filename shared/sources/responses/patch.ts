/** Patching one source's response, and noting it for the list. */

import { isContainer, parse } from '../../formats/json.ts';
import { pathToLoneFlag } from '../../formats/lone-flag.ts';
import { mentionsFlags } from '../../formats/naming.ts';
import type { StoredOverride } from '../../formats/override.ts';
import type { Source } from '../../formats/source.ts';
import { type Hook, hookState, type NotedResponse } from '../../page/hook.ts';
import { forgetFollowers, placeFinderOf } from '../../places/followers.ts';
import { isNamedIn } from '../../places/search.ts';
import type { AppRequest } from '../network/interceptor.ts';
import { givenTexts, giveText, type Replaced, VALID_JSON } from '../text.ts';
import { flagAskedIn, isNamedForFlags } from './address.ts';
import { keepBody } from './bodies.ts';
import type { PatchedResponses } from './patched.ts';
import { inAnyRecord, namingOf } from './records.ts';

const MAX_RESPONSES = 100;
/** An app fetches its flags as it starts, so the first responses stay listed. Later ones make room for newer ones. */
const FIRST_RESPONSES = 70;
const MAX_EARLIER = 10;
const LIKE_JSON = /^\s*([[{]|\/[/*])/;

export const FAILED = 'the request failed';
export const NOT_PLAIN_JSON =
  'it is not plain JSON. Flaglet edits none that has comments or is broken';

function noteResponse({ responses }: Hook, source: Source, latest: NotedResponse): void {
  const { earlier = [], ...previous } = responses.get(source) ?? latest;
  const others = [...earlier, previous].filter(({ own }) => own && own !== latest.own);
  responses.set(source, { ...latest, earlier: others.slice(-MAX_EARLIER) });
}

/** The responses that may hold flags and are not listed, each with the reason. */
export const passedOver = hookState('passed-over', () => new Map<Source, string>());

/** The overridden responses that the app read as bytes, which were not UTF-8 and so stayed as they were. */
export const notUtf8 = hookState('not-utf-8', () => new Set<Source>());

export function notePassedOver(hook: Hook, source: Source, reason: string): void {
  if (passedOver(hook).size < MAX_RESPONSES) passedOver(hook).set(source, reason);
}

function makeRoom(hook: Hook, patched: PatchedResponses): void {
  if (hook.responses.size <= MAX_RESPONSES) return;
  const isSpare = (source: Source): boolean =>
    (hook.overrides.get(source) ?? []).every(({ isFound }) => isFound);
  const spare = [...hook.responses.keys()].slice(FIRST_RESPONSES).find(isSpare);
  if (!spare) return;
  hook.responses.delete(spare);
  notePassedOver(hook, spare, `over the limit of ${MAX_RESPONSES} responses with flags`);
  patched.forget(spare);
  givenTexts(hook).delete(spare);
  forgetFollowers(hook, spare);
}

/** Updates `original` in memory only. If the server now sends the override's value itself, that is no stray. */
function noteOriginals(replaced: Replaced): void {
  for (const [override, own] of replaced) override.original = own;
}

interface ResponseContext {
  request: AppRequest;
  /** The response's possible sources. Until one has an override, the response is listed under the first. */
  sources: Source[];
  /** The app has the body already, so it is only noted. */
  isTooLate?: boolean;
}

export function patchResponse(
  hook: Hook,
  patched: PatchedResponses,
  { request, sources: candidates, isTooLate }: ResponseContext,
  own: string,
): string {
  const isLone = candidates.some(flagAskedIn) && !!pathToLoneFlag(own);
  const names = candidates.filter((source) => isLone || !flagAskedIn(source));
  const [name] = names as [Source];
  const namesRecord = name !== inAnyRecord(name);
  const overridesOf = (source: Source): StoredOverride[] =>
    ((!isTooLate && hook.overrides.get(source)) || []).filter(
      ({ skipsRecords }) => !(skipsRecords && namesRecord && source === inAnyRecord(source)),
    );
  const overridden = (): Source[] => names.filter((one) => overridesOf(one).length);
  const findPlaces = placeFinderOf(hook);
  const holdsFlags =
    isLone ||
    names.some(isNamedForFlags) ||
    (!!findPlaces && isNamedIn(hook.record.overrides, name)) ||
    mentionsFlags(own);
  if (isContainer(own)) keepBody(hook, name, request.url.search, own);
  if (!holdsFlags && !overridden().length) return own;
  const mayChange = !isTooLate && (findPlaces || overridden().length);
  // Parse only text that may change. The interface parses the rest when it lists it.
  if (!isLone && !(isContainer(own) && (!mayChange || parse(own)))) {
    if (LIKE_JSON.test(own)) notePassedOver(hook, name, NOT_PLAIN_JSON);
    return own;
  }
  const [listed = name] = overridden();
  if (mayChange) findPlaces?.(listed, own, { naming: namingOf(listed) });

  const sources = overridden();
  const seen = sources.reduce(
    (text, one) =>
      giveText(hook, one, text, {
        encoding: VALID_JSON,
        overrides: overridesOf(one),
        onPatch: noteOriginals,
      }),
    own,
  );
  patched.add({ sources: names, request, own, seen, overrides: sources.flatMap(overridesOf) });
  if (holdsFlags || seen !== own)
    for (const source of sources.length ? sources : [name])
      noteResponse(hook, source, { own, seen });
  makeRoom(hook, patched);
  return seen;
}
