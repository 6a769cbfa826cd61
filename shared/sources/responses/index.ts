/** JSON that the app fetches, known by its path. The hook sees it while Watch requests is on. */

import { findFlags } from '../../formats/find-flags.ts';
import type { Listing } from '../../formats/flag.ts';
import { isMap, parse, type Raw, stringify } from '../../formats/json.ts';
import { findLoneFlag } from '../../formats/lone-flag.ts';
import { suggestsConfig, suggestsFlags } from '../../formats/naming.ts';
import { isFromTest } from '../../formats/override.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { type OverridesRecord, overridesOf } from '../../formats/stored/record.ts';
import { fetchedUrls } from '../../page/fetched.ts';
import { findHook, type Hook } from '../../page/hook.ts';
import { identify, identifyAlone } from '../../places/identity.ts';
import type { OverrideFacts, Reason, SourceKind } from '../kind.ts';
import { cameFirst, isEmpty, whyMissing } from '../reasons.ts';
import { flagAskedIn, isNamedForFlags, labelOf, responseSource } from './address.ts';
import { keptBodies } from './bodies.ts';
import { guard } from './guard.ts';
import { FAILED, NOT_PLAIN_JSON, notUtf8, passedOver } from './patch.ts';
import { inAnyRecord, namingOf } from './records.ts';

/** A deep merge, except that a collection of flags is replaced whole, so that a removed flag does not linger. */
function merge(earlier: unknown, later: unknown): unknown {
  if (!isMap(earlier) || !isMap(later)) return later;
  const changed = Object.entries(later).map(([key, value]) => [
    key,
    suggestsFlags(key) ? value : merge(earlier[key], value),
  ]);
  return { ...earlier, ...Object.fromEntries(changed) };
}

/** Merges the responses from one path for the list. An override holds in whichever response has its place. */
const mergeResponses = (texts: Raw[]): Raw =>
  (texts.length > 1 && stringify(texts.map(parse).reduce(merge))) || (texts.at(-1) ?? null);

function list(source: Source, own: Raw, record: OverridesRecord): Listing {
  const [label, flag] = [labelOf(source), flagAskedIn(source)];
  if (own && parse(own) === undefined) throw Error(NOT_PLAIN_JSON);
  const isWhole = suggestsConfig(label) || record.sources.includes(source);
  const found = flag
    ? findLoneFlag(own ?? '{}', flag)
    : findFlags(own ?? '{}', label, isWhole ? 'everything' : 'likely flags');
  if (isEmpty(found) && suggestsFlags(label)) throw Error('it does not look like flags');
  return found;
}

function whyNot(facts: OverrideFacts): Reason | undefined {
  if (facts.holds) return undefined;
  if (!cameFirst(facts.hook)) return 'no hook';
  return facts.reading?.obstacle ?? whyMissing(facts) ?? 'type changed';
}

const notedSources = (hook?: Hook): Source[] =>
  hook ? [...hook.responses.keys(), ...passedOver(hook).keys()] : [];

export const responses: SourceKind = {
  prefix: 'response',
  needs: 'watch',
  guard,
  role: () => 'fetched',
  naming: namingOf,
  inAnyRecord,
  identify: (place) => (flagAskedIn(place.source) ? identifyAlone : identify)(place),
  isReachedByName: () => true,
  find: ({ win, hook, record }) =>
    record.watch
      ? notedSources(hook)
      : fetchedUrls(win)
          .map((url) => responseSource(win, url))
          .filter(isNamedForFlags),
  read(source, { hook, record }) {
    const noted = hook?.responses.get(source);
    const obstacle = hook && notUtf8(hook).has(source) ? 'not UTF-8' : undefined;
    if (!record.watch && !(noted && hook?.overrides.has(source)))
      return { source, seen: null, hint: `fetches ${nameOf(source)}` };
    if (!noted) {
      const problem = hook && passedOver(hook).get(source);
      const seen = hook && mergeResponses(keptBodies(hook, source).map(({ text }) => text));
      const hasFailed = problem?.startsWith(FAILED);
      if (problem && !(hasFailed && seen))
        return { source, seen: null, problem, obstacle: hasFailed ? 'request failed' : undefined };
      return seen ? { source, seen, obstacle } : undefined;
    }
    if (!noted.own)
      return {
        source,
        seen: null,
        problem: 'the app used its cached copy. Load the page once more to list it',
      };
    const responses = [...(noted.earlier ?? []), noted];
    const merged = (side: 'own' | 'seen'): Raw =>
      mergeResponses(responses.map((response) => response[side]));
    return { source, own: merged('own'), seen: merged('seen'), obstacle };
  },
  contents: ({ hook, record }) =>
    hook && record.watch ? keptBodies(hook).map(({ source, text }) => [source, text]) : [],
  write({ win, before, after, touched }) {
    const hook = touched.length ? findHook(win) : undefined;
    for (const source of touched.filter((one) => one === inAnyRecord(one))) {
      // An override from a test, or from a release up to 0.4, holds for any query.
      const [earlier] = overridesOf(before, source);
      const skips = earlier
        ? earlier.skipsRecords
        : overridesOf(after, source).some(({ skipsRecords }) => skipsRecords) ||
          (hook && (hook.responses.has(source) || keptBodies(hook, source).length > 0));
      for (const one of overridesOf(after, source))
        one.skipsRecords = (skips && !isFromTest(one)) || undefined;
    }
    // Releases 0.3 and 0.4 keep `copies` for as long as they watch.
    if (!after.watch) Object.assign(after, { redirects: undefined, copies: undefined });
    return [];
  },
  title: (path) => `response ${path}`,
  about: () => 'Fetched from the server',
  list,
  whyNot,
};
