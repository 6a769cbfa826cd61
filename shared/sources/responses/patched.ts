/** The overridden responses of this load, kept so that overrides can be taken out if the app sends one back. */

import type { StoredOverride } from '../../formats/override.ts';
import { readValues } from '../../formats/patch.ts';
import type { Source } from '../../formats/source.ts';
import { readKeyOf } from '../../page/hook.ts';
import type { AppRequest } from '../network/interceptor.ts';
import { inAnyRecord } from './records.ts';

export interface PatchedResponse {
  /** The response's possible sources, the most specific first. */
  sources: Source[];
  request: AppRequest;
  own: string;
  seen: string;
  /** Each override's `original` is the value that it replaced in this response. */
  overrides: StoredOverride[];
}

const MAX_PER_ADDRESS = 20;

const isSameRequest = (one: AppRequest, other: AppRequest): boolean =>
  one.url.search === other.url.search && one.body === other.body;

export class PatchedResponses {
  /** Ids of overrides whose flag the app has saved with another value. Later saves of that flag pass unedited. */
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

    // Forget responses with an override that this one lacks: if the app saves that value now, the user may mean it.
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

/** Copies the overrides, with `original` and `madeParent` as they are for this response. */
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
