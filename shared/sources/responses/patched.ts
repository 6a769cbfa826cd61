/** The overridden responses that the app has had in this load, so that a save of one can be set right. */

import type { StoredOverride } from '../../formats/override.ts';
import { readValues } from '../../formats/patch.ts';
import type { Source } from '../../formats/source.ts';
import { readKeyOf } from '../../page/hook.ts';
import type { AppRequest } from '../network/interceptor.ts';
import { inAnyRecord } from './records.ts';

export interface PatchedResponse {
  /** All that it goes by, the most telling first. */
  sources: Source[];
  request: AppRequest;
  own: string;
  seen: string;
  /** With the values that they replaced there. */
  overrides: StoredOverride[];
}

const MAX_PER_ADDRESS = 20;

const isSameRequest = (one: AppRequest, other: AppRequest): boolean =>
  one.url.search === other.url.search && one.body === other.body;

export class PatchedResponses {
  /** The overrides whose flags the app has saved with another value, by id. From then on a save is the user's own. */
  readonly released = new Set<string>();
  /** The last answer to each request, the newest first. Traffic at one address never pushes out another's. */
  #bySource = new Map<Source, PatchedResponse[]>();

  get all(): PatchedResponse[] {
    return [...this.#bySource.values()].flat();
  }

  get isEmpty(): boolean {
    return !this.#bySource.size;
  }

  /** Hears of each response, overridden or not. */
  add({ overrides, ...response }: PatchedResponse): void {
    const [source] = response.sources as [Source];
    const former = this.#bySource.get(inAnyRecord(source)) ?? [];
    if (!overrides.length && !former.length) return;
    const latest = { ...response, overrides: asMetIn(response.own, overrides) };

    // Once the app has had a record without an override, that value may be its own doing.
    const inForce = new Set(overrides.map(readKeyOf));
    const isOutdated = (one: PatchedResponse): boolean =>
      one.sources[0] === source &&
      (isSameRequest(one.request, response.request) ||
        one.overrides.some((override) => !inForce.has(readKeyOf(override))));
    const kept = [
      ...(overrides.length ? [latest] : []),
      ...former.filter((one) => !isOutdated(one)),
    ];
    this.#bySource.set(inAnyRecord(source), kept.slice(0, MAX_PER_ADDRESS));
    if (!kept.length) this.forget(inAnyRecord(source));
  }

  forget(source: Source): void {
    this.#bySource.delete(source);
  }
}

/** Each with the value that it replaces in a response, and with whether its container has to be made. */
function asMetIn(own: string, overrides: StoredOverride[]): StoredOverride[] {
  const originals = readValues(own, overrides);
  const parents = readValues(
    own,
    overrides.map(({ path }) => ({ path: path.slice(0, -1) })),
  );
  return overrides.map((override, index) => ({
    ...override,
    original: originals[index] ?? null,
    madeParent: !!override.parent && parents[index] === null,
  }));
}
