/** Every payload on its way to an SDK passes here: fetched, cached or bootstrapped. */

import { parse, stringify } from '../../formats/json.ts';
import { isFromTest, type StoredOverride, withoutFollowers } from '../../formats/override.ts';
import { BY_NAME, type Source } from '../../formats/source.ts';
import type { Hook, NotedPayload, VendorNotes } from '../../page/hook.ts';
import { addFollowers, follow, forgetFollowers } from '../../places/followers.ts';
import { identifyAlone } from '../../places/identity.ts';
import { nameFinder } from '../../places/names.ts';
import { findsOwnPlaces, mayReach } from '../../places/search.ts';
import { BOOTSTRAP, CACHE, sourceOf, splitSource } from './address.ts';
import { escapeFlight, unescapeFlight } from './flight.ts';
import type { PayloadMatch } from './forms.ts';
import { OverrideLog } from './override-log.ts';
import { flagEntriesIn, isNameFor, patchBody, patchPayload } from './payload.ts';
import type { Protocol } from './vendor.ts';

interface Fetched {
  environment?: string;
  event?: string;
  /** The SDK has the payload already, so it is only noted. */
  isTooLate?: boolean;
}

/** Of the bootstraps with no stored override, this many of the first and of the last stay noted. */
const BOOTSTRAPS_KEPT = 15;

export class PayloadPatcher {
  #notes = new Map<Source, VendorNotes>();
  #logs = new Map<Protocol, OverrideLog>();

  constructor(private readonly hook: Hook) {
    hook.vendors = this.#notes;
  }

  overridesOf = (protocol: Protocol): StoredOverride[] =>
    this.hook.overrides.get(sourceOf(protocol)) ?? [];

  notesOf(protocol: Protocol, source = sourceOf(protocol)): VendorNotes {
    const notes = this.#notes.get(source) ?? {
      payloads: new Map(),
      responses: new Set(),
    };
    this.#notes.set(source, notes);
    return notes;
  }

  logOf(protocol: Protocol): OverrideLog {
    const log = this.#logs.get(protocol) ?? new OverrideLog(protocol);
    this.#logs.set(protocol, log);
    return log;
  }

  /** There are overrides by name, which may be any vendor's. */
  get hasNames(): boolean {
    return this.hook.overrides.has(BY_NAME);
  }

  /** Whether the vendor has an override in any of its places, or may get one by name. */
  isOverridden = (protocol: Protocol): boolean =>
    this.overridesToFollow(protocol).length > 0 ||
    [...this.hook.overrides.keys()].some((one) => splitSource(one).vendor === sourceOf(protocol));

  /** The vendor's overrides that spread to each bootstrap as it appears: a test's, and those set everywhere. */
  overridesToFollow = (protocol: Protocol): StoredOverride[] =>
    this.hook.record.overrides.filter(
      (one) =>
        (findsOwnPlaces(one) || isFromTest(one)) &&
        mayReach(one, sourceOf(protocol)) &&
        [BY_NAME, sourceOf(protocol)].includes(
          one.isEverywhere ? splitSource(one.source).vendor : one.source,
        ),
    );

  /** By name, `page.columns` is the flag of that name, or else a variable of `page`. */
  #findFollowers(protocol: Protocol, source: Source, body: unknown, event?: string): void {
    const isOwnSource = source === sourceOf(protocol);
    const names = flagEntriesIn(protocol, body, event).map(({ name }) => name);
    const meaningsOf = nameFinder({
      flags: (this.hasNames ? names : []).map((name) => ({
        source,
        name,
        path: [name],
        own: null,
      })),
      traitsOf: () => ({ identify: identifyAlone }),
    });
    const followers = this.overridesToFollow(protocol).flatMap((leader) => {
      const [name = ''] = leader.path;
      const paths = leader.source === BY_NAME ? [[name], name.split(/\.(.*)/s, 2)] : [leader.path];
      const [key] = leader.source === BY_NAME ? meaningsOf(name).keys : [];
      const path =
        paths.find(([flag = '']) => names.some(isNameFor(protocol, flag))) ??
        key?.path ??
        (protocol.payloadOmitsOff && isOwnSource && [name]);
      return path ? follow(leader, { source, path }, leader.value) : [];
    });
    addFollowers(this.hook, followers);
  }

  get hasOverridden(): boolean {
    return [...this.#logs.values()].some(({ isEmpty }) => !isEmpty);
  }

  /** Returns the text for the SDK. Throws if the payload is not understood. */
  fetched(
    protocol: Protocol,
    own: string,
    { environment, event, isTooLate }: Fetched = {},
  ): string {
    if (this.hasNames) this.#findFollowers(protocol, sourceOf(protocol), parse(own), event);
    const overrides = isTooLate ? [] : this.overridesOf(protocol);
    const { seen, isPartial } = patchPayload(protocol, own, overrides, event);
    const notes = this.notesOf(protocol);
    const earlier = (isPartial && notes.payloads.get(environment)) || [];
    notes.payloads.set(environment, [...earlier, { own, seen, event, isPartial }]);
    notes.isStumped = false;
    notes.wasMissed = isTooLate;
    this.logOf(protocol).add(overrides, { own, seen, event });
    return seen;
  }

  /** Patches a payload in a cache. */
  cached({ result: { protocol, form, body } }: PayloadMatch, cacheKey: string): void {
    if (this.hasNames) this.#findFollowers(protocol, sourceOf(protocol), body);
    const overrides = this.overridesOf(protocol);
    const payload = patchAndNote(protocol, body, overrides);
    this.notesOf(protocol).payloads.set(CACHE + cacheKey, [payload]);
    this.logOf(protocol).add(overrides, payload, cacheKey);
    if (form.isStaging) this.logOf(protocol).add(overrides, payload);
  }

  /** Patches a bootstrap with the overrides of its own source. An override on `vendor:posthog` alone does not apply. */
  bootstrapped(
    { result: { protocol, body } }: PayloadMatch,
    source: Source,
    { isTooLate = false, isFlight = false } = {},
  ): void {
    if (!isTooLate) this.#findFollowers(protocol, source, body);
    const overrides = (!isTooLate && this.hook.overrides.get(source)) || [];
    const payload = (isFlight ? patchInFlight : patchAndNote)(protocol, body, overrides);
    this.notesOf(protocol, source).payloads.set(BOOTSTRAP, [payload]);
    if (overrides.length) this.logOf(protocol).add(overrides, payload);
    this.#makeRoom();
  }

  /** Release 0.3 noted the globals that held a bootstrap, and meant all of a vendor's overrides to hold there. */
  followInto(protocol: Protocol, source: Source): void {
    const leaders = withoutFollowers(this.overridesOf(protocol));
    addFollowers(
      this.hook,
      leaders.map((leader) => follow(leader, { source, path: leader.path }, leader.value)),
    );
  }

  /** The noted payload that equals this match, if any. The app is then only passing on what it was given. */
  findGiven({ result: { body } }: PayloadMatch): NotedPayload | undefined {
    const text = stringify(body);
    return [...this.#notes.values()]
      .flatMap(({ payloads }) => [...payloads.values()].flat())
      .find(({ seen }) => seen === text);
  }

  #makeRoom(): void {
    const spare = [...this.#notes.keys()].filter(
      (source) =>
        splitSource(source).holder &&
        (this.hook.overrides.get(source) ?? []).every(({ isFound }) => isFound),
    );
    for (const source of spare.slice(BOOTSTRAPS_KEPT, -BOOTSTRAPS_KEPT)) {
      this.#notes.delete(source);
      forgetFollowers(this.hook, source);
    }
  }
}

function patchAndNote(
  protocol: Protocol,
  body: unknown,
  overrides: StoredOverride[],
): NotedPayload {
  const own = stringify(body);
  patchBody(protocol, body, overrides);
  return { own, seen: stringify(body) };
}

/** Patches with `$` escaped as in Next's stream, and notes the payload unescaped, as the SDK will get it. */
function patchInFlight(
  protocol: Protocol,
  body: unknown,
  overrides: StoredOverride[],
): NotedPayload {
  const escaped = overrides.map((one) => ({
    ...one,
    value: one.value && escapeFlight(stringify(parse(one.value))),
  }));
  const { own, seen } = patchAndNote(protocol, body, escaped);
  return { own: unescapeFlight(own), seen: unescapeFlight(seen) };
}
